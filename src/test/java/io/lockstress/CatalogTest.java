package io.lockstress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.lockstress.jobs.Budget;
import io.lockstress.jobs.ExploreJob;
import io.lockstress.jobs.Progress;
import io.lockstress.jobs.Recorder;
import io.lockstress.jobs.Selection;
import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Evidence;
import io.lockstress.results.Model;
import io.lockstress.results.Shard;
import io.lockstress.results.Verdict;
import io.lockstress.rewrite.Variant;
import io.lockstress.stress.Forks;
import io.lockstress.stress.Jit;
import io.lockstress.stress.Jvm;
import io.lockstress.stress.Trial;
import io.lockstress.subject.Catalog;
import io.lockstress.subject.Entry;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Subject;
import io.lockstress.testing.Fixtures;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CatalogTest {
  static Stream<String> ids() {
    return Catalog.all().stream().map(Entry::id);
  }

  /** The weakest model is left to the full catalog run, as the JDK's locks take long under it. */
  @ParameterizedTest
  @MethodSource("ids")
  void explorationConfirmsEveryExpectation(String id) {
    Subject subject = Fixtures.subject(id);
    List<Experiment> experiments =
        new Selection(List.of(subject), List.of(), 0, Shard.WHOLE)
            .experiments(false, Progress.SILENT);
    Recorder recorder = Recorder.start("test", Shard.WHOLE, null, Progress.SILENT);
    new ExploreJob(recorder, ExploreJob.Options.USUAL)
        .run(experiments, List.of(Model.ARM), new Budget(Duration.ofMinutes(5)));
    List<Check> checks = recorder.finish().checks();

    assertThat(checks).noneMatch(Check::hasViolation).noneMatch(Check::isUndecided);
    subject
        .claims()
        .forEach(
            (claim, expected) -> {
              List<Verdict> verdicts =
                  checks.stream().flatMap(check -> check.verdict(claim).stream()).toList();
              if (expected.fails()) {
                assertThat(verdicts)
                    .as("%s", claim)
                    .anyMatch(
                        verdict ->
                            verdict.evidence() == Evidence.POSSIBLE && verdict.trace() != null);
              } else if (claim != Claim.NO_EXCEPTION) {
                assertThat(verdicts)
                    .as("%s", claim)
                    .isNotEmpty()
                    .allMatch(verdict -> verdict.evidence() == Evidence.IMPOSSIBLE);
              }
            });
  }

  @ParameterizedTest
  @MethodSource("ids")
  void eachThreadCountOfAnEntryCanBeAskedFor(String id) {
    Subject subject = Fixtures.subject(id);
    int usual = subject.scenarios(subject.usualThreads()).get(0).threads();
    for (int threads :
        subject.entry().threads().isEmpty() ? List.of(usual) : subject.entry().threads()) {
      Selection selection = new Selection(List.of(subject), List.of(), threads, Shard.WHOLE);

      assertThat(selection.experiments(false, Progress.SILENT))
          .anyMatch(experiment -> experiment.scenario().threads() == threads);
    }
  }

  @Test
  void flakyStillExcludesAndStillDeadlocksWithThreeThreads() {
    List<Experiment> experiments =
        new Selection(List.of(Fixtures.subject("flaky")), List.of(), 3, Shard.WHOLE)
            .experiments(false, Progress.SILENT);

    Check check = Fixtures.explore(experiments.get(0), Model.SC);

    assertThat(check.threads()).isEqualTo(3);
    assertThat(check.isUndecided()).isFalse();
    assertThat(check.faults())
        .extracting(Verdict::claim)
        .containsExactly(Claim.PROGRESS, Claim.STARVATION_FREE);
  }

  @ParameterizedTest
  @CsvSource({
    "peterson, acq-rel, TSO, true",
    "peterson, opaque, TSO, true",
    "peterson, plain, TSO, true",
    "peterson, plain, SC, false",
    "peterson, victim=acq-rel, TSO, true",
    "peterson, flag0=acq-rel, TSO, false",
    "peterson-volatile-array, as-written, TSO, false",
    "peterson-volatile-array, volatile, JAVA, false",
    "two-thread-queue, acq-rel, JAVA, false",
    "two-thread-queue, opaque, ARM, true",
    "two-thread-queue, plain, JAVA, true",
    "litmus-store-buffering, acq-rel, ARM, true",
    "litmus-message-passing, acq-rel, JAVA, false",
    "litmus-message-passing, opaque, TSO, false",
    "litmus-message-passing, opaque, ARM, true",
    "litmus-load-buffering, opaque, ARM, true",
    "litmus-load-buffering, acq-rel, JAVA, false",
    "litmus-coherence, opaque, JAVA, false",
    "litmus-coherence, plain, ARM, false",
    "litmus-coherence, plain, JAVA, true",
    "litmus-iriw, opaque, ARM, true",
    "litmus-iriw, acq-rel, ARM, false"
  })
  void modesBreakWhereTheyShould(String id, String mode, Model model, boolean breaks) {
    Check check = Fixtures.explore(Fixtures.experiment(Fixtures.subject(id), mode, 2), model);
    assertThat(check.isUndecided()).isFalse();
    assertThat(!check.faults().isEmpty()).as("%s", check.verdicts()).isEqualTo(breaks);
  }

  @ParameterizedTest
  @CsvSource({"strict-turns, 3", "peterson, 0"})
  void aLoneThreadIsTriedInWeakenedModesOnlyWhereItMayHang(String id, int weakenedModes) {
    assertThat(
            new Selection(List.of(Fixtures.subject(id)), List.of(), 0, Shard.WHOLE)
                .experiments(true, Progress.SILENT))
        .filteredOn(
            experiment -> experiment.scenario().isSolitary() && experiment.mode().isWeakened())
        .hasSize(weakenedModes);
  }

  @ParameterizedTest
  @CsvSource({
    "counter, volatile, COUNTS",
    "flaky, volatile, PROGRESS",
    "tree-peterson-leaf-first, volatile, EXCLUSION",
    "peterson, acq-rel, EXCLUSION",
    "l-exclusion-naive, volatile, SURVIVES_HALTS",
    "two-thread-queue-two-producers, as-written, DELIVERS",
    "monitor-queue-as-printed, as-written, NO_EXCEPTION"
  })
  void hardwareShowsFrequentFaults(String id, String mode, Claim claim) {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "needs two cores");
    List<Trial> trials =
        new Selection(List.of(Fixtures.subject(id)), List.of(mode), 0, Shard.WHOLE)
            .experiments(false, Progress.SILENT).stream()
                .flatMap(
                    experiment ->
                        Trial.allOf(
                            experiment,
                            Variant.of(experiment.subject(), experiment.mode()),
                            Jvm.host(),
                            Jit.C2)
                            .stream())
                .filter(Trial::shouldFail)
                .toList();
    Budget budget = new Budget(Duration.ofMinutes(1));
    try (Forks forks = new Forks()) {
      for (int iteration = 0;
          !budget.isSpent()
              && trials.stream().noneMatch(trial -> trial.faultyClaims().contains(claim));
          iteration++) {
        trials.get(iteration % trials.size()).sample(forks, Duration.ofSeconds(1), fault -> true);
      }
    }
    assertThat(trials).anyMatch(trial -> trial.faultyClaims().contains(claim));
  }
}
