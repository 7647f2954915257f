package io.lockstress.explore;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.api.Findings;
import io.lockstress.api.Lockstress;
import io.lockstress.results.Bound;
import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Evidence;
import io.lockstress.results.Model;
import io.lockstress.results.Search;
import io.lockstress.results.Verdict;
import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A pass that rests on a number of schedules. */
class SchedulesTest {
  @TempDir Path folder;

  private Path counting(int turns, String step) {
    return Fixtures.classWith(
        folder,
        "Counting",
        """
        static final AtomicInteger count = new AtomicInteger();
        public static void main(String[] none) throws Exception {
          Runnable work = () -> { for (int turn = 0; turn < %d; turn++) { %s; } };
          Thread one = new Thread(work), two = new Thread(work);
          one.start(); two.start(); work.run(); one.join(); two.join();
          if (count.get() != 3 * %1$d) { throw new AssertionError(); }
        }
        """
            .formatted(turns, step));
  }

  private Cli explore(Object... arguments) {
    List<Object> words = new ArrayList<>(List.of("explore", "--model", "sc", "--out", out()));
    words.addAll(List.of(arguments));
    return Cli.run(words.toArray());
  }

  private Path out() {
    return folder.resolve("out");
  }

  private Check stored() {
    return Fixtures.stored(out()).checks().get(0);
  }

  @Test
  void everyReportSaysThatItIsNoProof() throws IOException {
    String console =
        explore(counting(100, "count.incrementAndGet()"), "--schedules", 30, "--seed", 7)
            .exits(0)
            .out();

    assertThat(stored().verdicts())
        .extracting(Verdict::evidence)
        .containsOnly(Evidence.NOT_OBSERVED);
    assertThat(stored().search().within()).contains(new Bound.Sampled(30, 7, 0));
    assertThat(stored().search().options().arguments())
        .containsExactly("--schedules", "30", "--seed", "7");
    assertThat(stored().command()).contains("--schedules 30 --seed 7");
    for (String text :
        List.of(
            console,
            Files.readString(out().resolve("index.html")),
            Files.readString(out().resolve("junit.xml")))) {
      assertThat(text).contains("30 schedules with seed 7", "no proof");
      assertThat(text).doesNotContain("is impossible", "fault impossible");
    }
  }

  @Test
  void aSearchThatFinishesFirstIsAProof() {
    Lockstress small = Lockstress.of(counting(1, "count.incrementAndGet()").toString());

    Findings finished = small.schedules(1_000_000).explore(Model.SC);
    Findings sampled =
        Lockstress.of(counting(100, "count.incrementAndGet()").toString())
            .schedules(1)
            .explore(Model.SC);

    assertThat(finished.isProof()).isTrue();
    assertThat(finished.fewestSchedules()).isEmpty();
    assertThat(sampled.isConclusive()).isTrue();
    assertThat(sampled.isProof()).isFalse();
    assertThat(sampled.fewestSchedules()).hasValue(1);
  }

  @Test
  void aFaultStillFailsAndIsReproducedWithItsSeed() {
    explore(counting(100, "count.set(count.get() + 1)"), "--schedules", 1000, "--seed", 7).exits(1);

    assertThat(stored().schedules()).isZero();
    Path again = folder.resolve("again");
    assertThat(Cli.run("reproduce", out(), "--out", again).exits(1).out()).contains("Reproduced.");
    assertThat(Fixtures.stored(again).checks().get(0).search().options().seed()).isEqualTo(7);
  }

  private Cli exploreLongActors(String arbiter) {
    Path test =
        Fixtures.test(
            folder,
            "Counts",
            "0",
            """
            volatile int count;
            void work() { for (int turn = 0; turn < 300; turn++) count++; }
            @Actor public void one() { work(); }
            @Actor public void two() { work(); }
            @Arbiter public void end(I_Result r) { %s }
            """
                .formatted(arbiter));
    return explore(test, "--schedules", 200).exits(1);
  }

  @Test
  void samplesSeeAnArbiterThatNeverEnds() {
    assertThat(exploreLongActors("r.r1 = 1; while (count != 600) synchronized (this) {}").out())
        .contains("the arbiter");
  }

  @Test
  void anArbitersExceptionKeepsTheStepsOfTheActors() {
    assertThat(exploreLongActors("r.r1 = 1; assert count == 600;").out())
        .contains("write count")
        .doesNotContain("one thread alone");
  }

  @Test
  void aForbiddenOutcomeOfASampleIsListed() {
    exploreLongActors("r.r1 = count / 600;");

    assertThat(Fixtures.outcomes(stored())).contains("0");
  }

  @Test
  void anEndlessFirstExecutionLeavesRoomForOthers() {
    Path program =
        Fixtures.classWith(
            folder,
            "Polls",
            """
            static volatile int ticket, polls;
            public static void main(String[] none) {
              new Thread(() -> { if (ticket == 1) while (true) polls++; }).start();
              ticket = 1;
            }
            """);

    long unfinished = 0;
    for (int seed = 0; seed < 4; seed++) {
      explore(program, "--schedules", 1, "--seed", seed, "--budget", "1m").exits(0);
      unfinished +=
          stored().search().each(Bound.Sampled.class).findFirst().orElseThrow().unfinished();
    }

    assertThat(unfinished).isPositive();
  }

  @Test
  void aWatchdogThatEndsTheProgramHidesNoDeadlock() {
    Path program =
        Fixtures.classWith(
            folder,
            "Watched",
            """
            static final Object a = new Object(), b = new Object();
            static volatile int count;
            static void take(Object first, Object second) {
              for (int turn = 0; turn < 10_000; turn++) count++;
              synchronized (first) { LockSupport.parkNanos(2_000_000_000); synchronized (second) {} }
            }
            public static void main(String[] none) throws Exception {
              new Thread(() -> take(a, b)).start(); new Thread(() -> take(b, a)).start();
              Thread.sleep(30_000); Runtime.getRuntime().halt(0);
            }
            """);

    explore(program, "--schedules", 3).exits(1);

    assertThat(stored().faults()).extracting(Verdict::claim).contains(Claim.PROGRESS);
  }

  @Test
  void samplesSeeTwoThreadsInside() {
    explore(Fixtures.classWith(folder, "Open", Fixtures.NO_LOCK), "--schedules", 200).exits(1);

    assertThat(Fixtures.stored(out()).checks())
        .anyMatch(check -> check.verdict(Claim.EXCLUSION).filter(check::violates).isPresent());
  }

  @Test
  void samplesDoNotJudgeFairness() {
    explore("peterson", "--schedules", 1).exits(0);

    assertThat(stored().verdicts())
        .filteredOn(verdict -> verdict.claim().isFairness())
        .isNotEmpty()
        .allMatch(verdict -> verdict.evidence() == Evidence.IMPOSSIBLE);
  }

  @Test
  void anObjectIsToldThatItDoesNotApply() {
    Path box =
        Fixtures.classWith(
            folder,
            "Box",
            "boolean set; public synchronized boolean flip() { return set = !set; }");

    assertThat(explore(box, "--schedules", 1).exits(0).out()).contains("does not apply");
    assertThat(stored().schedules()).isZero();
  }

  @Test
  void theUsualOptionsAreNotStored() throws IOException {
    explore("peterson").exits(0);

    assertThat(stored().search().options()).isEqualTo(Search.Options.USUAL);
    assertThat(Files.readString(out().resolve("results.json"))).doesNotContain("\"seed\"");
  }

  @Test
  void refusesNoSchedules() {
    explore("peterson", "--schedules", 0).refuses("at least 1");
  }
}
