package io.lockstress.jobs;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Severity;
import io.lockstress.results.Verdict;
import io.lockstress.rewrite.Variant;
import io.lockstress.stress.Forks;
import io.lockstress.stress.Jit;
import io.lockstress.stress.Jvm;
import io.lockstress.stress.Trial;
import io.lockstress.stress.UsersFlags;
import io.lockstress.subject.Experiment;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Spends one budget on many trials: a short iteration for each, then more for faults that the
 * catalog expects and that have not shown, and the rest on whatever is still undecided.
 */
public final class StressJob {
  /** How to sample. */
  public record Options(
      List<Jvm> jvms, List<Jit> jits, UsersFlags flags, boolean failFast, boolean explores) {
    /** On this JVM, under C2. */
    public static Options usual(boolean failFast, boolean explores) {
      return new Options(List.of(Jvm.host()), List.of(Jit.C2), UsersFlags.NONE, failFast, explores);
    }
  }

  private static final Duration SHORTEST_ITERATION = Duration.ofMillis(30);
  private static final Duration LONGEST_FIRST_ITERATION = Duration.ofSeconds(1);
  private static final Duration LONGEST_ITERATION = Duration.ofSeconds(10);
  private static final Duration WORTHWHILE_ITERATION = Duration.ofMillis(600);
  private static final Duration USUAL_TIME_A_TRIAL = Duration.ofMillis(430);
  private static final Duration USUAL_TIME_FOR_USERS = Duration.ofSeconds(15);
  private static final Duration USUAL_TIME_AT_LEAST = Duration.ofSeconds(6);
  private static final int HUNTS = 4;

  private final List<Experiment> experiments;
  private final Options options;
  private final Recorder recorder;
  private final List<Trial> trials = new ArrayList<>();

  /** The trials of one subject, mode and platform, which differ in scenario or noise. */
  private final Map<Trial, List<Trial>> siblings = new HashMap<>();

  public StressJob(List<Experiment> experiments, Options options, Recorder recorder) {
    this(
        experiments,
        experiment -> Variant.of(experiment.subject(), experiment.mode()),
        options,
        recorder);
  }

  public StressJob(
      List<Experiment> experiments,
      Function<Experiment, Variant> variants,
      Options options,
      Recorder recorder) {
    this.experiments = experiments;
    this.options = options;
    this.recorder = recorder;
    for (Experiment experiment : experiments) {
      Variant variant = variants.apply(experiment);
      options.jvms.forEach(
          jvm ->
              options.jits.forEach(
                  jit -> trials.addAll(Trial.allOf(experiment, variant, jvm, jit))));
    }
    trials.forEach(trial -> trial.addFlags(options.flags));
    trials.removeIf(trial -> recorder.hasFinished(trial.check().key()));
    trials.stream()
        .collect(
            groupingBy(
                trial ->
                    List.of(
                        trial.experiment().subject().id(),
                        trial.experiment().mode(),
                        trial.platform())))
        .values()
        .forEach(group -> group.forEach(trial -> siblings.put(trial, group)));
  }

  /** The budget when none is given. A user's subject gets more, as nothing is known of it. */
  public Duration usualBudget() {
    long users = trials.stream().filter(trial -> !trial.experiment().subject().builtIn()).count();
    Duration forUsers =
        users == 0
            ? Duration.ZERO
            : Budget.max(USUAL_TIME_FOR_USERS, Duration.ofSeconds(2 * users));
    return Budget.max(
        USUAL_TIME_AT_LEAST, USUAL_TIME_A_TRIAL.multipliedBy(trials.size() - users).plus(forUsers));
  }

  /** Time enough for every trial to have its turn. */
  public Duration leastBudget() {
    return Budget.min(usualBudget(), USUAL_TIME_A_TRIAL.multipliedBy(trials.size()).plusSeconds(4));
  }

  /** Gives each trial the shortest iteration, which shows only that it runs. */
  public void runEachOnce() {
    try (Forks forks = new Forks()) {
      trials.stream()
          .takeWhile(trial -> !isOver())
          .forEach(
              trial ->
                  sample(
                      forks,
                      new Budget(SHORTEST_ITERATION),
                      trial,
                      SHORTEST_ITERATION,
                      fault -> false));
    }
  }

  public void run(Budget budget) {
    try (Forks forks = new Forks()) {
      firstIterations(forks, budget);
      if (!isOver()) {
        recorder.calibrated(Calibration.measure(forks, options.jvms.get(0), budget));
        hunt(forks, budget, budget.share(0.4));
      }
      if (options.explores && options.flags.setProperties()) {
        recorder
            .progress()
            .notice(
                "The quick explorations are left out, since they would not see the forks' -D"
                    + " properties.");
      } else if (options.explores && !isOver()) {
        new ExploreJob(recorder, ExploreJob.Options.USUAL)
            .runBesideHardware(experiments, budget.share(0.9));
      }
      spendTheRest(forks, budget);
    }
  }

  private void firstIterations(Forks forks, Budget budget) {
    Budget planned = budget.share(options.explores ? 0.5 : 0.8);
    int weightLeft = trials.stream().mapToInt(Trial::weight).sum();
    for (int index = 0; index < trials.size() && !isOver(); index++) {
      if (budget.isSpent()) {
        recorder.addAll(trials.subList(index, trials.size()).stream().map(Trial::check).toList());
        return;
      }
      Trial trial = trials.get(index);
      Duration share = planned.left().multipliedBy(trial.weight()).dividedBy(weightLeft);
      weightLeft -= trial.weight();
      sample(
          forks,
          budget,
          trial,
          trial.experiment().scenario().isSolitary()
              ? SHORTEST_ITERATION
              : Budget.min(share, LONGEST_FIRST_ITERATION),
          fault -> false);
    }
    if (options.failFast && recorder.hasViolation()) {
      recorder.progress().notice("Stopping at the first violation, as --fail-fast asks");
    }
  }

  private void hunt(Forks forks, Budget budget, Budget planned) {
    for (int hunt = 0; hunt < HUNTS; hunt++) {
      List<Trial> missing = trials.stream().filter(this::hasUnseenFault).toList();
      for (int index = 0; index < missing.size() && !planned.isSpent() && !isOver(); index++) {
        Trial trial = missing.get(index);
        if (hasUnseenFault(trial)) {
          Set<Claim> seen = seenBeside(trial);
          Duration even =
              planned.left().dividedBy((long) (missing.size() - index) * (HUNTS - hunt));
          sample(
              forks,
              budget,
              trial,
              Budget.min(LONGEST_ITERATION, Budget.max(even, WORTHWHILE_ITERATION.dividedBy(2))),
              fault -> !seen.contains(fault.claim()));
        }
      }
    }
  }

  private boolean hasUnseenFault(Trial trial) {
    if (!trial.shouldFail()) {
      return false;
    }
    Set<Claim> seen = seenBeside(trial);
    return seen.isEmpty()
        || (!trial.experiment().mode().isWeakened() && !seen.containsAll(trial.expectedFaults()));
  }

  private Set<Claim> seenBeside(Trial trial) {
    return requireNonNull(siblings.get(trial)).stream()
        .flatMap(other -> other.faultyClaims().stream())
        .collect(toSet());
  }

  /**
   * Where time is short, few good iterations beat many tiny ones, so the most useful trials go
   * first.
   */
  private void spendTheRest(Forks forks, Budget budget) {
    while (budget.left().compareTo(SHORTEST_ITERATION.multipliedBy(3)) > 0 && !isOver()) {
      List<Trial> open =
          trials.stream()
              .filter(
                  trial ->
                      !trial.isDecided()
                          && seenBeside(trial).isEmpty()
                          && !trial.experiment().scenario().isSolitary())
              .sorted(Comparator.comparingInt(Trial::weight).reversed())
              .toList();
      if (open.isEmpty()) {
        return;
      }
      int weights = open.stream().mapToInt(Trial::weight).sum();
      Duration unit =
          Budget.min(
              budget.left().dividedBy(weights), LONGEST_ITERATION.dividedBy(open.get(0).weight()));
      for (int index = 0; index < open.size() && !budget.isSpent() && !isOver(); index++) {
        sample(
            forks,
            budget,
            open.get(index),
            Budget.max(unit.multipliedBy(open.get(index).weight()), WORTHWHILE_ITERATION),
            fault -> true);
      }
    }
  }

  private void sample(
      Forks forks, Budget budget, Trial trial, Duration time, Predicate<Verdict> stopAt) {
    Check before = trial.check();
    recorder.progress().working(before.subject() + ", " + before.setting(), budget.left());
    trial.sample(
        forks,
        Budget.max(SHORTEST_ITERATION, Budget.min(time, budget.left())),
        stopAt.or(fault -> options.failFast && fault.severity() == Severity.CLAIMED));
    Check after = trial.check();
    if (after.samples() > 0 || !Thread.currentThread().isInterrupted()) {
      recorder.add(after);
    }
  }

  private boolean isOver() {
    return Thread.currentThread().isInterrupted() || (options.failFast && recorder.hasViolation());
  }
}
