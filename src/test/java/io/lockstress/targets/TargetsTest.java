package io.lockstress.targets;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.api.Lockstress;
import io.lockstress.junit.FindingsAssert;
import io.lockstress.results.AtomicFiles;
import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Model;
import io.lockstress.subject.ActorTest;
import io.lockstress.subject.Grading;
import io.lockstress.subject.Subject;
import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TargetsTest {
  @TempDir Path folder;

  private static List<String> ids(Path target) {
    return new Targets(List.of(), false)
        .resolve(target.toString()).stream().map(Subject::id).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-32LE, true",
    "ISO-8859-1, false"
  })
  void aFileAsPeopleSaveItIsTheSameSubject(String encoding, boolean marked) throws IOException {
    String text = "// café\npackage a.b;\nclass Mine {\n" + Fixtures.NO_LOCK + "\n}\n";
    Path clean = Files.writeString(folder.resolve("Mine.java"), text);
    Path saved =
        Files.write(
            Files.createDirectory(folder.resolve("my files")).resolve("Mine (1).java"),
            ((marked ? "\uFEFF" : "") + text.replace("\n", "\r\n"))
                .getBytes(Charset.forName(encoding)));
    assertThat(Fixtures.subject(saved).info().fingerprint())
        .isEqualTo(Fixtures.subject(clean).info().fingerprint());
    assertThat(ids(saved)).containsExactly("a.b.Mine");
  }

  @Test
  void helpersAreCompiledButNotTested() {
    Fixtures.source(folder, "Base", "abstract class Base { void acquire() {} void release() {} }");
    Fixtures.source(folder, "Unrelated", "this does not compile");
    Path file =
        Fixtures.source(
            folder,
            "Tree",
            "class Tree extends Base { private static class Node { "
                + Fixtures.NO_LOCK
                + " } Node root = new Node(); }");
    assertThat(ids(file)).containsExactly("Tree");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "void lock(int i) {} void unlock(int i) {} # 2",
        "L(int n) {} void acquire(int i) {} void release(int i) {} # 2 3",
        "void lock() {} void unlock() {} # 2 3"
      })
  void threadCountsFollowFromTheShape(String members, String counts) {
    assertThat(
            Fixtures.subject(Fixtures.classWith(folder, "L", members)).usualThreads().stream()
                .map(String::valueOf))
        .containsExactly(counts.split(" ", -1));
  }

  /** Each kind is correct with the modifier, and broken without it. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "int n; SYNC int getAndIncrement() { return n++; } # COUNTS",
        "volatile int n; K(int permits) { n = permits; } void down() { while (!take()) {} } SYNC"
            + " boolean take() { if (n == 0) return false; n--; return true; } SYNC void up() {"
            + " n++; } # CAPACITY",
        "Object[] a = new Object[9]; volatile int h, t; SYNC boolean offer(Object o) { a[t] = o;"
            + " t++; return true; } SYNC Object poll() { return h >= t ? null : a[h++]; } #"
            + " DELIVERS"
      })
  void usersBringOtherKindsByTheirMethodNames(String members, Claim claim) {
    assertThat(
            Lockstress.of(Fixtures.classWith(folder, "K", members.replace("SYNC", "")).toString())
                .threads(3)
                .explore(Model.SC)
                .faults())
        .contains(claim);
    FindingsAssert.assertThat(
            Lockstress.of(
                    Fixtures.classWith(folder, "K", members.replace("SYNC", "synchronized"))
                        .toString())
                .threads(3)
                .explore(Model.SC))
        .holds();
  }

  @ParameterizedTest
  @CsvSource({
    "Gate, permits, WAKE_UPS",
    "MySemaphore, n, WAKE_UPS",
    "Gate, n, EXCLUSION",
    "SemaphoreMutex, threads, EXCLUSION"
  })
  void acquireAndReleaseAreASemaphoresIfItTakesPermits(String name, String parameter, Claim claim) {
    Path file =
        Fixtures.classWith(
            folder, name, name + "(int " + parameter + ") {} void acquire() {} void release() {}");
    assertThat(Fixtures.subject(file).claims()).containsKey(claim);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "synchronized Object deq() throws EmptyException { if (items.isEmpty()) throw new"
            + " EmptyException(); # false",
        "synchronized Object deq() { if (items.isEmpty()) throw new Error(); # false",
        "synchronized Object deq() { # false",
        "synchronized Object deq() throws Exception { while (items.isEmpty()) items.wait(); # true",
        "Object deq() { if (items.peekLast() == null) return null; # true"
      })
  void whatAQueueThrowsAloneWhenFullOrEmptyIsItsSignal(String opening, boolean faulty) {
    Path file =
        Fixtures.classWith(
            folder,
            "Q",
            "static class FullException extends Exception {} static class EmptyException extends"
                + " Exception {} final LinkedList<Object> items = new LinkedList<>(); synchronized"
                + " void enq(Object item) throws FullException { if (items.size() == 1) throw new"
                + " FullException(); items.add(item); } "
                + opening
                + " return items.removeFirst(); }");
    Check check = Fixtures.explore(Fixtures.subject(file), Model.SC);
    assertThat(check.isUndecided()).isFalse();
    assertThat(check.faults().stream().anyMatch(fault -> fault.claim() == Claim.NO_EXCEPTION))
        .isEqualTo(faulty);
    assertThat(check.faults().isEmpty()).isEqualTo(!faulty);
  }

  @ParameterizedTest
  @CsvSource({"2, true", "1, false"})
  void aFaultThatNeedsThreeThreadsPointsToTheFlag(int admitted, boolean points) {
    Path file =
        Fixtures.classWith(
            folder,
            "Few",
            "final Set<Thread> seen = new HashSet<>(); "
                + Fixtures.CORRECT_LOCK.replace(
                    "{} }",
                    "{} seen.add(Thread.currentThread()); if (seen.size() > "
                        + admitted
                        + ") throw new Error(); }"));
    String out =
        Cli.run("explore", file, "--model", "sc", "--out", folder.resolve("out")).exits(1).out();
    assertThat(out.contains("pass --threads 2")).as(out).isEqualTo(points);
  }

  @Test
  void aUsersCatalogIsHeldToItsClaims() {
    Fixtures.classWith(folder, "Spin", Fixtures.CORRECT_LOCK);
    AtomicFiles.write(
        folder.resolve("spin.yaml"),
        "class: Spin\nthreads: [2]\nclaims:\n  exclusion: holds\n  starvation-free: holds\n");
    assertThat(
            Cli.run("explore", folder, "--model", "sc", "--out", folder.resolve("out"))
                .exits(1)
                .out())
        .contains("starvation-free VIOLATED");
  }

  @Test
  void outcomesAreGradedExactlyThenByPatternThenByDefault() {
    Subject subject =
        Fixtures.subject(
            Fixtures.source(
                folder,
                "G",
                "@JCStressTest @State @Outcome(id = \"1.*\", expect = Expect.FORBIDDEN) @Outcome(id"
                    + " = {\"10\", \"2\"}, expect = Expect.ACCEPTABLE) public class G { @Actor"
                    + " public void a(I_Result r) {} }"));
    Grading grading = ActorTest.read(subject.classes(), subject.className()).grading();
    assertThat(Stream.of("10", "11", "2", "3").filter(grading::forbids)).containsExactly("11", "3");
  }
}
