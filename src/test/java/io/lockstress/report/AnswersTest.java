package io.lockstress.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.Check;
import io.lockstress.results.Evidence;
import io.lockstress.results.Model;
import io.lockstress.results.TextFiles;
import io.lockstress.results.Verdict;
import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag(Tags.SLOW)
@Tag(Tags.HARDWARE)
class AnswersTest {
  @TempDir Path folder;

  private Cli run(Object... words) {
    return Cli.run(
        Stream.concat(Stream.of(words), Stream.of("--out", folder.resolve("out"))).toArray());
  }

  private String page() {
    return TextFiles.read(folder.resolve("out/index.html"), 16);
  }

  @Test
  void theFirstLinesSayWhatBreaksWhereAndWhatToTypeNext() {
    List<String> lines =
        run("explore", "flaky", "docs/examples/WeakPeterson.java", "--model", "sc,tso")
            .exits(1)
            .out()
            .lines()
            .toList();
    assertThat(lines.get(0))
        .isEqualTo(
            "WeakPeterson is broken: mutual exclusion fails in the tso model (see"
                + " WeakPeterson.java:12).");
    assertThat(lines.get(1))
        .endsWith("lockstress advise " + Path.of("docs/examples/WeakPeterson.java"));
    assertThat(lines).contains("1 subject is broken. Of 2 subjects, 1 fails as it is meant to.");
    assertThat(page())
        .contains(
            "class=\"arrow\"",
            "while (flag.getAcquire(1 - me)",
            "Lessons, which are meant to fail");
  }

  @Test
  void theCommandThatIsSuggestedWorks() {
    Path two =
        Fixtures.source(
            folder,
            "Two",
            "class First { "
                + Fixtures.CORRECT_LOCK
                + " } class Second { "
                + Fixtures.NO_LOCK
                + " }");
    run("explore", two, "--model", "sc", "--threads", "2", "--rounds", "1").exits(1);
    Results results = new Results(List.of(Fixtures.stored(folder.resolve("out"))));
    Answer clean = new Overview(results).answers.get(1);
    List<String> next = NextStep.after(clean, results, folder).orElseThrow().arguments();
    assertThat(run(Stream.concat(next.stream(), Stream.of("-l")).toArray()).exits(0).out().lines())
        .containsExactly("First");
  }

  @Test
  void onlyVerboseOutputHasALineForEachCheck() {
    assertThat(run("explore", "peterson", "--model", "sc").exits(0).out())
        .startsWith("peterson has no fault in the sc model")
        .contains("impossible within 2 threads")
        .doesNotContain("peterson [");
    assertThat(run("explore", "peterson", "--model", "sc", "-v").exits(0).out())
        .contains("peterson [");
  }

  @Test
  void aSearchThatStoppedEarlyCallsNoOutcomeImpossible() {
    Path test =
        Fixtures.test(
            folder,
            "Pair",
            "0, 0",
            "int a, b; @Actor public void left(II_Result r) { a = 1; r.r1 = b; } @Actor public void"
                + " right(II_Result r) { b = 1; r.r2 = a; }");
    assertThat(run("explore", test, "--model", "sc,tso").exits(1).out())
        .containsPattern("0, 0 +forbidden +impossible +possible");

    Check search = Fixtures.stored(folder.resolve("out")).checks().get(0);
    Check other = Fixtures.stored(folder.resolve("out")).checks().get(1);
    Check unfinished =
        search.with(
            search.verdicts().stream()
                .map(
                    verdict ->
                        Verdict.of(
                            verdict.claim(),
                            Evidence.INCONCLUSIVE,
                            verdict.severity(),
                            Verdict.OUT_OF_TIME))
                .toList(),
            search.search());
    assertThat(new OutcomeTable(List.of(unfinished, other)).rows().get(0))
        .containsSequence("0, 0", "forbidden", "unknown", "possible");
  }

  @Test
  void aHangHasNoRate() {
    Path stuck =
        Fixtures.classWith(
            folder,
            "Stuck",
            "volatile boolean open; public void lock() { while (!open) {} } public void unlock()"
                + " {}");
    String output =
        run("run", stuck, "--threads", "2", "--fail-fast", "--no-explore", "--budget", "2m")
            .exits(1)
            .out();
    assertThat(output).contains("threads hang", "observed once").doesNotContain("%");
    assertThat(
            page().replaceAll("(?s)<style>.*</style>|<section id=\"section-Machines.*|<[^>]*>", ""))
        .doesNotContainPattern("\\.\\d%");
  }

  @Test
  void aRunDoesNotPointToASearchThatCannotWork() {
    Path test =
        Fixtures.test(
            folder,
            "Counts",
            "0",
            "@Actor public void only(I_Result r) { r.r1 = Thread.activeCount(); }");
    assertThat(run("run", test, "-m", "sanity", "--no-explore").exits(0).out())
        .doesNotContain("lockstress explore");
    Results results = new Results(List.of(Fixtures.stored(folder.resolve("out"))));
    Answer sampled = new Overview(results).answers.get(0);
    Check quick = Fixtures.explore(Fixtures.subject(test), Model.SC).asAdvice();
    Answer both =
        new Answer(
            sampled.subject, Stream.concat(sampled.checks.stream(), Stream.of(quick)).toList());
    assertThat(NextStep.after(sampled, results, folder)).isPresent();
    assertThat(NextStep.after(both, results, folder)).isEmpty();
    assertThat(Remarks.unchecked(both, results))
        .anyMatch(line -> line.contains("which threads are running"));
  }

  @Test
  void aFaultOnHardwareHasAPlot() {
    Path test =
        Fixtures.test(folder, "Always", "1", "@Actor public void only(I_Result r) { r.r1 = 1; }");
    run("run", test, "-m", "sanity").exits(1);
    assertThat(page()).contains("class=\"rates\"", "class=\"seen\"");
  }

  @Test
  void anObjectsSamplesAreNotHeldAgainstItsSearch() {
    assertThat(run("run", "stack-treiber", "--mode", "volatile", "--budget", "6s").exits(0).out())
        .doesNotContain("Hardware against its model");
  }
}
