package io.lockstress.explore;

import static java.util.Objects.requireNonNull;

import io.lockstress.explore.machine.Settings;
import io.lockstress.explore.machine.WindowMachine;
import io.lockstress.explore.search.Cores;
import io.lockstress.history.Workload;
import io.lockstress.results.BadInputException;
import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Diagram;
import io.lockstress.results.Evidence;
import io.lockstress.results.Model;
import io.lockstress.results.Names;
import io.lockstress.results.OutcomeCount;
import io.lockstress.results.Platform;
import io.lockstress.results.Search;
import io.lockstress.results.Severity;
import io.lockstress.results.Verdict;
import io.lockstress.rewrite.Program;
import io.lockstress.subject.Expectation;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Scenario;
import io.lockstress.subject.Subject;
import io.lockstress.vm.Ending;
import io.lockstress.vm.Execution;
import io.lockstress.vm.Shortcuts;
import io.lockstress.vm.Stage;
import io.lockstress.vm.Trap;
import io.lockstress.vm.jdk.Draws;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a program through every execution that a memory model allows, within stated bounds. */
public final class Explorer {

  private final Experiment experiment;
  private final Request request;
  private final Shortcuts shortcuts;
  private final long start = System.nanoTime();

  /** Faults of a first search that stand, however a second one ends. */
  private final Map<Claim, Verdict> certain = new EnumMap<>(Claim.class);

  private Set<Model> alike = Set.of();
  private @Nullable Check result;

  private Explorer(Experiment experiment, Request request) {
    this.experiment = experiment;
    this.request = request;
    shortcuts = new Shortcuts(request.shortcuts());
  }

  /**
   * Explores, and keeps what it has learnt beside the check. {@code progress} is told the states so
   * far.
   */
  public static Explorer of(Program program, Request request, LongConsumer progress) {
    Explorer explorer = new Explorer(program.experiment(), request);
    Limits limits = new Limits(request.budget(), progress);
    explorer.result = Cores.occupyOne(() -> explorer.attempt(program, limits));
    return explorer;
  }

  public static Check explore(Program program, Request request) {
    return requireNonNull(of(program, request, states -> {}).result);
  }

  /** The other models that have no execution which this search lacks. */
  Set<Model> modelsAlike() {
    return alike;
  }

  /** Its check, and those of the other models for which the same search answers. */
  public Map<Model, Check> checks() {
    Check check = requireNonNull(result);
    Map<Model, Check> checks = new EnumMap<>(Map.of(request.model(), check));
    boolean fails =
        check.faults().stream()
            .anyMatch(
                fault -> fault.severity() != Severity.WARNING && fault.claim() != Claim.RACE_FREE);
    if (fails
        && experiment.isProgram()
        && request.model() == Model.SC
        && request.replay() == null) {
      // The search of a program ends at its first fault, and every model has the executions of sc.
      Stream.of(Model.TSO, Model.ARM, Model.JAVA)
          .forEach(model -> checks.put(model, inferred(check, model, "")));
    } else if (!fails && !check.isUndecided()) {
      alike.forEach(
          model ->
              checks.put(
                  model,
                  inferred(
                      check,
                      model,
                      "; the search under sc answers for this model, since the code has no data"
                          + " race and uses only volatile accesses and locks")));
    }
    return checks;
  }

  private Check inferred(Check underSc, Model model, String why) {
    Search search = requireNonNull(underSc.search());
    return check(
        model,
        underSc.verdicts().stream()
            .filter(verdict -> verdict.claim() != Claim.RACE_FREE)
            .map(
                verdict ->
                    verdict.severity() == Severity.WARNING
                        ? verdict
                        : verdict.withSeverity(experiment.severityOf(verdict.claim(), model)))
            .toList(),
        underSc.outcomes(),
        search.states(),
        search.bounds() + why,
        null);
  }

  /** The check for an experiment that never got its turn. */
  public static Check notRun(Experiment experiment, Request request, String cause) {
    return new Explorer(experiment, request)
        .unanswered(claim -> Evidence.INCONCLUSIVE, Verdict.NOT_RUN + cause);
  }

  /** The check for an experiment that is left out on purpose. */
  public static Check notChecked(Experiment experiment, Request request, String reason) {
    return new Explorer(experiment, request).unanswered(claim -> Evidence.NOT_CHECKED, reason);
  }

  private Check attempt(Program program, Limits limits) {
    try {
      Replay replay = request.replay();
      Draws draws = replay != null && replay.fineDraws() ? Draws.fine() : Draws.coarse();
      Check found = search(program, limits, draws);
      if (replay == null
          && draws.skippedValues()
          && found.faults().stream().anyMatch(Explorer::loops)) {
        // One of the random numbers that were skipped might end the loop.
        found.faults().stream()
            .filter(fault -> !loops(fault))
            .forEach(fault -> certain.put(fault.claim(), fault));
        return search(program, limits, Draws.fine());
      }
      return found;
    } catch (World.Unfinished setUp) {
      Ending ending = setUp.ending;
      if (ending.kind() == Ending.Kind.UNSUPPORTED) {
        return unanswered(claim -> Evidence.INCONCLUSIVE, ending.detail());
      }
      if (!shortcuts.encounters().isEmpty()) {
        return unanswered(
            claim -> Evidence.INCONCLUSIVE,
            "set-up did not finish, perhaps because the explorer has "
                + shortcuts.encounters()
                + ": "
                + ending.detail());
      }
      Claim broken =
          ending.kind() == Ending.Kind.THREW ? Claim.NO_EXCEPTION : experiment.scenario().onHang();
      return unanswered(
          claim -> claim == broken ? Evidence.POSSIBLE : Evidence.NOT_CHECKED,
          "set-up " + (ending.kind() == Ending.Kind.THREW ? "threw " : "") + ending.detail());
    } catch (Trap unsupported) {
      return unanswered(claim -> Evidence.INCONCLUSIVE, requireNonNull(unsupported.getMessage()));
    } catch (OutOfMemoryError e) {
      return unanswered(claim -> Evidence.INCONCLUSIVE, Verdict.OUT_OF_MEMORY);
    } catch (BadInputException e) {
      return unanswered(claim -> Evidence.INCONCLUSIVE, requireNonNull(e.getMessage()));
    } catch (RuntimeException | StackOverflowError | LinkageError | AssertionError e) {
      return unanswered(claim -> Evidence.INCONCLUSIVE, Verdict.ownError(e));
    }
  }

  private static boolean loops(Verdict fault) {
    return fault.trace() != null && fault.trace().loopStart() >= 0;
  }

  private Check search(Program program, Limits limits, Draws draws) {
    while (true) {
      try {
        boolean judgesOrder =
            experiment.subject().claims().containsKey(Claim.FIRST_COME_FIRST_SERVED);
        return search(
            program,
            limits,
            new World(
                program,
                request.rounds(),
                true,
                draws,
                judgesOrder ? shortcuts.keepingOrder() : shortcuts));
      } catch (Shortcuts.Withdrawn withdrawn) {
        // The search begins again without it.
      }
    }
  }

  private Check search(Program program, Limits limits, World world) {
    Attempts attempts = world.attempts(request, limits, Stage.DOORWAY, false);
    Workload workload = program.workload();
    if (workload == null) {
      return search(program, limits, world, attempts, null);
    }
    CallResults results = world.results();
    return new SizeLadder(
            workload,
            request,
            (turns, within) ->
                search(program, within, world, attempts, new CallWatch(workload, turns, results)))
        .climb(limits, isBrief());
  }

  /** A catalog entry that should hold is one of many, and so is a variant that is being judged. */
  private boolean isBrief() {
    Subject subject = experiment.subject();
    return request.goal() == Request.Goal.FIRST_FAULT
        || (subject.builtIn() && subject.claims().values().stream().noneMatch(Expectation::fails));
  }

  private Check search(
      Program program, Limits limits, World world, Attempts attempts, @Nullable CallWatch calls) {
    FairnessSearch fairness = new FairnessSearch(program, request);
    SafetySearch.Memory memory = SafetySearch.Memory.of(world, experiment, request, calls);
    SafetySearch safety =
        attempts.run(
            fairness.needsFullGraph()
                ? request.reducing(false).keepingEveryOrder()
                : request.reducing(calls != null || world.isProgram()),
            calls,
            graph -> new SafetySearch(world, graph, program, request, memory).run(limits));
    List<Verdict> verdicts = new ArrayList<>(safety.verdicts());
    verdicts.addAll(fairness.run(world, safety, limits));
    // Fairness and the order of calls depend on more than the values that threads see.
    alike =
        verdicts.stream().anyMatch(verdict -> verdict.claim().isFairness())
            ? Set.of()
            : safety.modelsAlike();
    boolean drawable =
        !world.isProgram()
            && request.goal() != Request.Goal.FIRST_FAULT
            && request.model() == Model.SC
            && safety.isComplete()
            && safety.graph().machine().threadCount() == 2
            && experiment.scenario().dependsOnOrdering()
            && experiment.scenario().onHang() == Claim.PROGRESS
            && !experiment.mode().isWeakened();
    return check(
        request.model(),
        verdicts,
        safety.outcomes(),
        safety.graph().size() + fairness.states(),
        bounds(world, safety, fairness.isEndless() && !safety.hasMetGoal()),
        drawable ? Diagrams.of(world, program, request) : null);
  }

  private String bounds(World world, SafetySearch safety, boolean endless) {
    WindowMachine machine = safety.graph().machine();
    Scenario scenario = experiment.scenario();
    List<String> bounds = new ArrayList<>();
    int rounds = scenario.rounds(request.rounds());
    if (world.isProgram()) {
      int threads = 1 + world.roster().starters().size();
      bounds.add("the whole program, with " + (threads == 1 ? "1 thread" : threads + " threads"));
    } else if (world.workload() == null) {
      bounds.add(
          world.actorCount()
              + " threads"
              + (machine.threadCount() > world.actorCount() + 1
                  ? " and those that they start"
                  : ""));
      bounds.add(
          rounds == 0 ? "each actor once" : rounds == 1 ? "1 round each" : rounds + " rounds each");
    }
    if (endless) {
      bounds.add("any number of rounds for fairness");
    }
    if (request.model() != Model.SC) {
      bounds.add(
          "window of "
              + Settings.WINDOW
              + (machine.filledWindow() ? " (reached)" : " (never reached)"));
    }
    shortcuts.encounters().forEach(met -> bounds.add(met.difference().toString()));
    world.draws().bound().ifPresent(bounds::add);
    bounds.addAll(safety.boundsOfTime());
    if (machine.stalledAhead()) {
      bounds.add(
          "running ahead cut short at "
              + Execution.MAX_GUESSES
              + " guesses, a pending reference or a long copy");
    }
    return String.join(", ", bounds);
  }

  private Check unanswered(Function<Claim, Evidence> evidence, String detail) {
    return check(
        request.model(),
        experiment.safetyAndProgress().stream()
            .map(
                claim ->
                    Verdict.of(
                        claim,
                        evidence.apply(claim),
                        experiment.severityOf(claim, request.model()),
                        detail))
            .toList(),
        List.of(),
        0,
        "",
        null);
  }

  private Check check(
      Model model,
      List<Verdict> verdicts,
      List<OutcomeCount> outcomes,
      long states,
      String bounds,
      @Nullable Diagram diagram) {
    List<String> options = new ArrayList<>(List.of("--model", model.toString()));
    if (request.rounds() > 0) {
      options.addAll(List.of("--rounds", String.valueOf(request.rounds())));
    }
    String timeouts =
        request.timeouts() == Request.Timeouts.SHORT ? null : Names.of(request.timeouts());
    if (timeouts != null) {
      options.addAll(List.of("--timeouts", timeouts));
    }
    if (request.races() != null) {
      options.addAll(List.of("--races", Names.of(request.races())));
    }
    return experiment.check(
        Platform.of(model),
        verdicts.stream().map(verdict -> certain.getOrDefault(verdict.claim(), verdict)).toList(),
        outcomes,
        null,
        new Search(
            states,
            (System.nanoTime() - start) / 1_000_000,
            request.rounds(),
            bounds,
            diagram,
            timeouts),
        options);
  }
}
