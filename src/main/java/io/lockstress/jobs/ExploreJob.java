package io.lockstress.jobs;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.partitioningBy;

import io.lockstress.explore.Explorer;
import io.lockstress.explore.Replay;
import io.lockstress.explore.Request;
import io.lockstress.jobs.Searches.Task;
import io.lockstress.results.BadInputException;
import io.lockstress.results.Cause;
import io.lockstress.results.Check;
import io.lockstress.results.Model;
import io.lockstress.rewrite.Program;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Subject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Explores experiments under models, sharing out one budget. */
public final class ExploreJob {

  private static final Duration SAVE_EVERY = Duration.ofMillis(250);

  private static final Duration FOR_LARGER_BOUNDS = Duration.ofSeconds(4);

  private final Recorder recorder;
  private final Options options;

  /**
   * What the user asked for.
   *
   * @param search the options of every search, whose model and budget the job sets
   */
  public record Options(Request search, boolean threadsGiven) {
    public static final Options USUAL = new Options(Request.USUAL, false);

    private boolean failFast() {
      return search.goal() == Request.Goal.FIRST_VIOLATION;
    }
  }

  public ExploreJob(Recorder recorder, Options options) {
    this.recorder = recorder;
    this.options = options;
  }

  /** One search may take half of what is left, so that an endless one does not starve the rest. */
  public void run(List<Experiment> experiments, List<Model> asked, Budget budget) {
    List<Model> models = modelsFor(asked, experiments);
    List<Task> tasks = tasks(experiments, experiment -> models);
    explore(
        tasks,
        budget,
        (task, isAmongTheLast) ->
            request(
                task.model(),
                options.search.rounds(),
                budget.left().dividedBy(isAmongTheLast ? 1 : 2)),
        UnaryOperator.identity());
    experiments.forEach(experiment -> keepModelOrder(experiment, List.of()));
    List<Subject> passed =
        experiments.stream()
            .map(Experiment::subject)
            .filter(subject -> !subject.builtIn())
            .distinct()
            .filter(this::hasPassed)
            .toList();
    for (int index = 0; index < passed.size(); index++) {
      Subject subject = passed.get(index);
      enlarge(
          LargerBounds.of(
              tasks.stream()
                  .map(Task::experiment)
                  .filter(usual -> usual.subject().equals(subject))
                  .distinct()
                  .toList(),
              models,
              options.search.rounds(),
              options.threadsGiven),
          models,
          new Budget(
              Budget.min(FOR_LARGER_BOUNDS, budget.left().dividedBy(passed.size() - index))));
    }
  }

  /** A replay has its own model, and a race is looked for under sc. */
  private List<Model> modelsFor(List<Model> asked, List<Experiment> experiments) {
    Replay replay = options.search.replay();
    Request.Races races = options.search.races();
    if (replay != null) {
      if (experiments.size() != 1 || !experiments.get(0).isProgram()) {
        throw new BadInputException("A replay string is for one program, in one mode");
      }
      return List.of(replay.model());
    }
    boolean needsSc = asked.contains(Model.SC) || (races != null && races != Request.Races.IGNORE);
    return Stream.concat(needsSc ? Stream.of(Model.SC) : Stream.empty(), asked.stream())
        .distinct()
        .toList();
  }

  private boolean hasPassed(Subject subject) {
    return recorder.checksOf(subject).stream()
        .noneMatch(check -> check.hasViolation() || check.isUndecided() || check.schedules() > 0);
  }

  /** A larger search takes a smaller one's place if it finishes or finds a violation. */
  private void enlarge(List<LargerBounds.Step> steps, List<Model> models, Budget budget) {
    List<LargerBounds.Step> pointless = new ArrayList<>();
    for (LargerBounds.Step step : steps) {
      if (budget.isSpent() || (options.failFast() && recorder.hasViolation())) {
        return;
      }
      if (pointless.stream().noneMatch(step::contains)) {
        Request request =
            request(step.model(), step.rounds(), budget.left().dividedBy(2)).withoutSchedules();
        Check check = Explorer.explore(Program.of(step.experiment(), false), request);
        if (check.hasViolation() || !check.isUndecided()) {
          recorder.add(check);
          keepModelOrder(step.experiment(), check.hasViolation() ? models : List.of());
        }
        if (check.isUndecided() || !check.faults().isEmpty()) {
          pointless.add(step);
        }
      }
    }
  }

  /**
   * Corrects each model's check by those of stronger ones. The {@code outgrown} models passed only
   * a smaller search, so they get a check of this size, with nothing in it but the fault.
   */
  private void keepModelOrder(Experiment experiment, List<Model> outgrown) {
    List<Check> recorded = recorder.checksOf(experiment.subject());
    List<Check> stronger = new ArrayList<>();
    for (Model model : Model.values()) {
      Optional<Check> found =
          recorded.stream().filter(new Task(experiment, model)::gave).findFirst();
      Check check = found.orElse(null);
      for (Check shown : stronger) {
        int rounds = requireNonNull(shown.search()).rounds();
        boolean blank =
            outgrown.contains(model)
                && shown.hasViolation()
                && (check == null
                    || (check.faults().isEmpty()
                        && requireNonNull(check.search()).rounds() != rounds));
        if (blank) {
          check =
              Explorer.notChecked(
                  experiment, request(model, rounds, Duration.ZERO), Cause.Reason.STOPPED_AT_FAULT);
        }
        check = check == null ? null : ModelOrder.corrected(check, shown, blank);
      }
      if (check != null) {
        stronger.add(check);
        if (!found.equals(Optional.of(check))) {
          recorder.add(check);
        }
      }
    }
  }

  private Request request(Model model, int rounds, Duration time) {
    return options.search.withRounds(rounds).forSearch(model, time);
  }

  /**
   * The short explorations that stand beside a run on hardware, and have no say in its exit code.
   */
  void runBesideHardware(List<Experiment> experiments, Budget budget) {
    for (List<Task> wave : QuickSearches.inWaves(tasks(experiments, QuickSearches::models))) {
      Map<Boolean, List<Task>> needless =
          wave.stream()
              .collect(
                  partitioningBy(
                      task ->
                          QuickSearches.isNeedless(
                              task, recorder.checksOf(task.experiment().subject()))));
      recorder.addAll(
          requireNonNull(needless.get(true)).stream()
              .map(
                  task ->
                      Explorer.notChecked(
                              task.experiment(),
                              request(task.model(), 0, Duration.ZERO),
                              Cause.Reason.SMALLER_SCENARIO_FAILS)
                          .asAdvice())
              .toList());
      explore(
          requireNonNull(needless.get(false)),
          budget,
          (task, isAmongTheLast) ->
              request(
                  task.model(),
                  options.search.rounds(),
                  Budget.min(QuickSearches.timeFor(task), budget.left())),
          Check::asAdvice);
    }
    experiments.forEach(experiment -> keepModelOrder(experiment, List.of()));
  }

  /**
   * A thread that is alone needs no scenario of its own here: in any other, the rest may stay away.
   */
  private static List<Task> tasks(
      List<Experiment> experiments, Function<Experiment, List<Model>> models) {
    return experiments.stream()
        .filter(experiment -> !experiment.scenario().isSolitary())
        .flatMap(
            experiment ->
                models.apply(experiment).stream().map(model -> new Task(experiment, model)))
        .toList();
  }

  private void explore(
      List<Task> all, Budget budget, Searches.Planner planner, UnaryOperator<Check> asRecorded) {
    List<Task> tasks =
        all.stream().filter(task -> !recorder.hasFinished(placeholderOf(task).key())).toList();
    List<Check> unsaved = new ArrayList<>();
    Budget untilSave = new Budget(SAVE_EVERY);
    try (Searches searches = new Searches(tasks, planner)) {
      for (int index = 0;
          index < tasks.size() && !Thread.currentThread().isInterrupted();
          index++) {
        Check coming = placeholderOf(tasks.get(index));
        String what = coming.subject() + ", " + coming.setting() + ", " + coming.platform().label();
        recorder.progress().working(what, budget.left());
        Searches.Task task = tasks.get(index);
        Optional<Check> check =
            searches.checkOf(
                index,
                states -> {
                  save(unsaved);
                  long started = searches.startOf(task);
                  String done =
                      started > 0
                          ? String.format(Locale.ROOT, "starting once, %,d instructions", started)
                          : String.format(Locale.ROOT, "%,d states", states);
                  recorder.progress().working(done + " | " + what, budget.left());
                });
        check.map(asRecorded).ifPresent(unsaved::add);
        if (options.failFast() && check.filter(Check::hasViolation).isPresent()) {
          break;
        }
        // Most searches take less time than saving does.
        if (untilSave.isSpent()) {
          save(unsaved);
          untilSave = new Budget(SAVE_EVERY);
        }
      }
    }
    recorder.addAll(unsaved);
  }

  private void save(List<Check> unsaved) {
    if (!unsaved.isEmpty()) {
      recorder.addAll(unsaved);
      unsaved.clear();
    }
  }

  private Check placeholderOf(Task task) {
    return Explorer.notRun(
        task.experiment(), request(task.model(), options.search.rounds(), Duration.ZERO));
  }
}
