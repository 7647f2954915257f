package io.lockstress.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Evidence;
import io.lockstress.results.ExitCode;
import io.lockstress.results.Machine;
import io.lockstress.results.Model;
import io.lockstress.results.Platform;
import io.lockstress.results.ResultsFile;
import io.lockstress.results.Run;
import io.lockstress.results.Sampling;
import io.lockstress.results.Search;
import io.lockstress.results.Severity;
import io.lockstress.results.Shard;
import io.lockstress.results.SubjectInfo;
import io.lockstress.results.Verdict;
import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MergingTest {
  private static final SubjectInfo LOCK =
      new SubjectInfo(
          "lock",
          "",
          "yours",
          0,
          "Lock",
          "",
          "",
          Map.of(Claim.EXCLUSION, "holds"),
          Map.of(),
          "same",
          List.of("Lock.java"),
          null);

  @TempDir Path folder;

  /** A made-up run of a million samples. */
  private static Run run(String day, Platform platform, long faults) {
    Evidence evidence =
        platform.isModel()
            ? Evidence.IMPOSSIBLE
            : faults > 0 ? Evidence.OBSERVED : Evidence.NOT_OBSERVED;
    Check check =
        new Check(
            "lock",
            "contend",
            2,
            "as-written",
            platform,
            List.of(
                new Verdict(Claim.EXCLUSION, evidence, Severity.CLAIMED, faults, "", null, null)),
            List.of(),
            platform.isModel() ? null : new Sampling(1_000_000, 1, false, "", List.of(), 0),
            platform.isModel() ? new Search(9, 1, 0, "2 threads", null, null) : null,
            "");
    return new Run(
        day + platform + faults,
        "",
        "2026-01-" + day + "T00:00:00Z",
        1,
        true,
        Shard.WHOLE,
        new Machine(platform.name(), "", 2, "", "", "", null, List.of()),
        List.of(LOCK),
        List.of(check),
        List.of(),
        List.of());
  }

  private static Platform on(String architecture) {
    return new Platform(Platform.Engine.HARDWARE, architecture, "JDK 17", "c2");
  }

  private Path stored(String name, Run... runs) {
    ResultsFile.write(folder.resolve(name).resolve(ResultsFile.NAME), List.of(runs));
    return folder.resolve(name);
  }

  @Test
  void threeShardsHoldExactlyTheChecksOfAnUnshardedRun() {
    for (String shard : List.of("1/1", "1/3", "2/3", "3/3")) {
      Cli.run(
          "run",
          "counter",
          "tas",
          "--mode",
          "volatile,opaque",
          "--budget",
          "1ms",
          "--shard",
          shard,
          "--out",
          folder.resolve(shard.equals("1/1") ? "whole" : "shards/" + shard.charAt(0)));
    }
    Cli.run(
        "report",
        folder.resolve("shards"),
        folder.resolve("shards/2"),
        "--out",
        folder.resolve("merged"));
    assertThat(
            ResultsFile.read(folder.resolve("merged/results.json")).stream()
                .flatMap(run -> run.checks().stream())
                .map(Check::key))
        .containsExactlyInAnyOrderElementsOf(
            Fixtures.stored(folder.resolve("whole")).checks().stream().map(Check::key).toList())
        .hasSizeGreaterThan(20);
    assertThat(
            Cli.run(
                    "report",
                    folder.resolve("shards/1"),
                    folder.resolve("shards/3"),
                    "--out",
                    folder.resolve("gap"))
                .exits(3)
                .out())
        .contains("Missing shards", "2/3");
  }

  @Test
  void samplesAddUpAndARunGivenTwiceCountsOnce() {
    Run first = run("01", on("x86-64"), 3);
    Check sum = new Results(List.of(first, first, run("02", on("x86-64"), 0))).checks().get(0);
    assertThat(sum.samples()).isEqualTo(2_000_000);
    assertThat(sum.faults()).singleElement().extracting(Verdict::count).isEqualTo(3L);
  }

  @Test
  void differencesLeadAndEachPlatformHasAPage() {
    assertThat(
            Cli.run(
                    "report",
                    stored("in", run("01", on("x86-64"), 0), run("02", on("aarch64"), 5)),
                    "--out",
                    folder)
                .exits(1)
                .out())
        .contains("fails only on aarch64; not observed on x86-64");
    assertThat(folder.toFile().list()).filteredOn(name -> name.startsWith("platform-")).hasSize(2);
    assertThat(folder.resolve("index.html")).content(UTF_8).contains("Trend", "2026-01-02");
  }

  @ParameterizedTest
  @CsvSource({
    "0, 5, 1, New violations",
    "5, 0, 0, Gone",
    "30, 3000, 0, Clearly changed",
    "30, 60, 0, Violations"
  })
  void onlyANewViolationFailsAgainstABaseline(long before, long now, int code, String heading) {
    Cli report =
        Cli.run(
                "report",
                stored("now", run("02", on("x86-64"), now)),
                "--baseline",
                stored("then", run("01", on("x86-64"), before)),
                "--out",
                folder.resolve("out"))
            .exits(code);
    assertThat(report.out().lines().filter(line -> line.endsWith(":")).findFirst().orElseThrow())
        .startsWith(heading);
  }

  @Test
  void anEmulatorNeverFillsAHardwareColumn() {
    Results results =
        new Results(
            List.of(
                run("01", new Platform(Platform.Engine.EMULATOR, "aarch64", "JDK 17", "c2"), 5),
                run("01", on("aarch64"), 0)));
    assertThat(results.checks()).hasSize(2).noneMatch(Check::hasViolation);
    assertThat(Differences.betweenSettings(results)).isEmpty();
    assertThat(results.exitCode()).isEqualTo(ExitCode.UNDECIDED);
  }

  @Test
  void whatHardwareShowsAgainstItsModelIsFlagged() {
    Run tso = run("01", Platform.of(Model.TSO), 0);
    assertThat(Differences.withModels(new Results(List.of(tso, run("01", on("x86-64"), 1)))))
        .singleElement()
        .asString()
        .contains("impossible under tso");
    assertThat(Differences.withModels(new Results(List.of(tso, run("01", on("aarch64"), 1)))))
        .isEmpty();
  }

  @Test
  void exercisesAreAnsweredOnlyFromTheRun() {
    Cli.run("explore", "flaky", "too-few-registers", "--model", "sc", "--out", folder).exits(0);
    assertThat(folder.resolve("index.html"))
        .content(UTF_8)
        .contains(
            "inside together?</h3><p><strong>Yes.",
            "free of deadlock?</h3><p><strong>No.",
            "overtaken?</h3><p>Not covered by this run");
    assertThat(folder.resolve("diagrams/too-few-registers.dot"))
        .content(UTF_8)
        .contains("BAD", "peripheries=2", "color=red");
  }

  @Test
  void anExercisesReasonIsLeftOutWhereTheRunDisagrees() throws IOException {
    Cli.run("explore", "flaky", "--model", "sc", "--out", folder).exits(0);
    Path results = folder.resolve(ResultsFile.NAME);
    Files.writeString(results, Files.readString(results).replace("\"possible\"", "\"impossible\""));

    Cli.run("report", results, "--out", folder.resolve("again"));

    assertThat(folder.resolve("again/index.html"))
        .content(UTF_8)
        .containsPattern(
            "(?s)free of deadlock\\?</h3><p><strong>Yes((?!<h3>).)*its argument is left out");
  }

  @Test
  void perFieldModesMakeATable() {
    Cli.run("explore", "peterson", "--mode", "per-field", "--model", "tso", "--out", folder)
        .exits(0);
    assertThat(folder.resolve("index.html"))
        .content(UTF_8)
        .contains(
            "Field by mode",
            "<code>victim</code></th><td>acq-rel</td><td class=\"finding\">",
            "<code>flag0</code></th><td>acq-rel</td><td class=\"clean\"");
  }
}
