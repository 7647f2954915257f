package io.lockstress.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.api.Findings;
import io.lockstress.api.Lockstress;
import io.lockstress.results.Cause;
import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Difference;
import io.lockstress.results.Encounter;
import io.lockstress.results.Evidence;
import io.lockstress.results.Frame;
import io.lockstress.results.Model;
import io.lockstress.results.Platform;
import io.lockstress.results.Thrown;
import io.lockstress.results.Verdict;
import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.SmallProgram;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a verdict rests on is kept as data, and is printed. */
class GroundsTest {
  /** The explorer counts no allocated bytes, which is an invention. */
  private static final String INVENTS =
      "static boolean invents() { var b = (com.sun.management.ThreadMXBean)"
          + " java.lang.management.ManagementFactory.getThreadMXBean(); long me ="
          + " Thread.currentThread().getId(), before = b.getThreadAllocatedBytes(me); return new"
          + " byte[9].length > b.getThreadAllocatedBytes(me) - before; }";

  @TempDir Path folder;

  private List<Check> checks() {
    return Fixtures.stored(folder.resolve("out")).checks();
  }

  private Verdict verdict(Claim claim) {
    return checks().get(0).verdict(claim).orElseThrow();
  }

  @Test
  void anExceptionKeepsItsStackAndCauses() {
    String out =
        SmallProgram.explore(
                folder,
                "static void inner() { Integer.parseInt(\"no\"); }",
                "try { inner(); } catch (RuntimeException e) { throw new Error(\"outer\", e); }",
                "--model",
                "sc")
            .exits(1)
            .out();
    List<Thrown> chain =
        requireNonNull(verdict(Claim.NO_EXCEPTION).fault()).thrown().orElseThrow().chain().toList();
    assertThat(chain)
        .extracting(Thrown::type)
        .containsExactly("java.lang.Error", "java.lang.NumberFormatException");
    assertThat(chain.get(1).stack())
        .extracting(Frame::method)
        .containsSubsequence("parseInt", "inner", "main");
    assertThat(out)
        .contains("caused by java.lang.NumberFormatException", "in inner (Demo.java:")
        .doesNotContain("Integer.java");
    assertThat(folder.resolve("out/index.html"))
        .content(UTF_8)
        .contains("at java.lang.Integer.parseInt(Integer.java:");
    assertThat(verdict(Claim.NO_EXCEPTION).headline())
        .startsWith("main threw java.lang.Error: outer at Demo.java:");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          ExceptionInInitializerError, caused by java.lang.ArithmeticException # x = Bad.n;
          NoClassDefFoundError: Could not initialize # try { x = Bad.n; } catch (Error first) { x = Bad.n; }
          NoSuchMethodError: mine # throw new NoSuchMethodError("mine");
          """)
  void aLinkageErrorThatAJvmThrowsIsAFault(String says, String main) {
    assertThat(
            SmallProgram.explore(
                    folder, "static class Bad { static int n = 1 / y; }", main, "--model", "sc")
                .exits(1)
                .out())
        .startsWith("Demo is broken: main threw java.lang." + says);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "assert !invents();",
        "if (invents()) System.exit(4);",
        "if (invents()) new CountDownLatch(1).await();",
        "if (invents()) while (v == 0) {}",
        "go(() -> { if (invents()) v = 1; }).join(); assert v == 0;",
        "if (invents()) twice(() -> x++);"
      })
  void aFaultAfterAnInventionIsInconclusive(String main) {
    assertThat(
            SmallProgram.explore(folder, INVENTS, main, "--model", "sc", "--races", "fail")
                .exits(3)
                .out())
        .containsPattern("differed from a JVM at Demo.java:\\d+: ")
        .contains(DifferenceText.of(Difference.ALLOCATED_BYTES));
    assertThat(checks().get(0).faults()).isEmpty();
  }

  @Test
  void aFaultThatNeedsNoInventionStands() {
    SmallProgram.explore(
            folder,
            INVENTS,
            "go(() -> { v = 1; v = 2; v = 3; }); if (v == 0) assert !invents(); else assert v != 3"
                + " : \"real\";",
            "--model",
            "sc")
        .exits(1);
    assertThat(verdict(Claim.NO_EXCEPTION).headline()).contains("real");
  }

  @ParameterizedTest
  @CsvSource({"3, invents()", "1, new ReentrantLock().tryLock()"})
  void setUpThatFailsIsBlamedOnTheExplorerOnlyAfterAnInvention(int exit, String condition) {
    Path lock =
        Fixtures.classWith(
            folder,
            "Mine",
            INVENTS
                + Fixtures.CORRECT_LOCK
                + " public Mine() { if ("
                + condition
                + ") throw new Error(); }");
    Cli.run("explore", lock, "--model", "sc", "--out", folder.resolve("out")).exits(exit);
  }

  @Test
  void aPassNamesEachDifferenceThatWasMet() {
    String out =
        SmallProgram.explore(folder, "", "x = new Random().nextInt(1000);", "--model", "sc")
            .exits(0)
            .out();
    String words = DifferenceText.of(Difference.WIDE_RANDOM_RANGES);
    assertThat(out).contains("Unlike on a JVM, " + words);
    assertThat(folder.resolve("out/index.html")).content(UTF_8).contains(words);

    Findings findings = Lockstress.of(folder.resolve("Demo.java").toString()).explore(Model.SC);
    assertThat(findings.differences())
        .extracting(Encounter::difference)
        .contains(Difference.WIDE_RANDOM_RANGES);
    assertThat(findings.bounds()).anyMatch(sentence -> sentence.contains(words));
  }

  @Test
  void aFailureUnderScProvesNothingOfAWeakerModel() {
    SmallProgram.explore(
            folder,
            "",
            "both(() -> x = 1, () -> y = x); if (y == 1) { go(() -> v = 1); while (v < 2) {} }",
            "--model",
            "sc,arm")
        .exits(1);
    assertThat(verdict(Claim.NO_EXCEPTION).evidence()).isEqualTo(Evidence.IMPOSSIBLE);
    assertThat(checks().get(1).verdicts())
        .extracting(Verdict::evidence)
        .contains(Evidence.POSSIBLE)
        .doesNotContain(Evidence.IMPOSSIBLE);
  }

  @Test
  void aFaultOfALargerSearchIsNotCalledImpossibleElsewhere() {
    Path lock =
        Fixtures.classWith(
            folder,
            "Mine",
            "int uses; final AtomicBoolean held = new AtomicBoolean(); public void lock() { while"
                + " (held.getAndSet(true)) {} if (++uses == 6) throw new Error(); } public void"
                + " unlock() { held.set(false); }");
    Cli.run("explore", lock, "--model", "sc,arm", "--threads", "2", "--out", folder.resolve("out"))
        .exits(1);
    assertThat(checks()).hasSize(2).allMatch(Check::hasViolation);
  }

  @Test
  void aSentenceSaysWhatHoldsToo() {
    assertThat(
            Cli.run("explore", "filter", "--threads", "3", "--model", "sc", "--out", folder)
                .exits(0)
                .out()
                .lines()
                .findFirst()
                .orElseThrow())
        .contains("fails as it is meant to", "keeps mutual exclusion", "never starves a thread");
  }

  @Test
  void eachCauseNamesItsCheckOnce() {
    Check check = Fixtures.explore(Fixtures.subject("tas"), Model.SC);
    List<String> lines =
        new OpenChecks(
                List.of(
                    cutShort(check, Model.SC, Cause.Limit.BUDGET),
                    cutShort(check, Model.ARM, Cause.Limit.MEMORY)))
            .lines(true);
    assertThat(lines).hasSize(3);
    assertThat(lines.get(0)).contains("the sc model [" + check.setting() + "]: the budget ran out");
    assertThat(lines.get(1)).contains("the arm model [" + check.setting() + "]: memory ran out");
    assertThat(lines.get(2)).containsPattern("LOCKSTRESS_JAVA_OPTS=-Xmx\\d+g");
  }

  private static Check cutShort(Check check, Model model, Cause.Limit limit) {
    List<Verdict> verdicts =
        check.verdicts().stream()
            .map(
                old ->
                    Verdict.inconclusive(
                        old.claim(),
                        old.severity(),
                        new Cause.CutShort(limit, check.verdicts().indexOf(old), 0, false)))
            .toList();
    return new Check(
        check.subject(),
        check.scenario(),
        check.threads(),
        check.mode(),
        Platform.of(model),
        verdicts,
        List.of(),
        null,
        check.search(),
        "");
  }
}
