package io.lockstress.explore;

import static java.util.Objects.requireNonNull;

import io.lockstress.explore.graph.Cores;
import io.lockstress.explore.harness.CallResults;
import io.lockstress.explore.harness.CallWatch;
import io.lockstress.explore.harness.Harness;
import io.lockstress.explore.harness.World;
import io.lockstress.explore.machine.WindowMachine;
import io.lockstress.explore.memory.Rules;
import io.lockstress.history.Workload;
import io.lockstress.results.BadInputException;
import io.lockstress.results.Bound;
import io.lockstress.results.Cause;
import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Diagram;
import io.lockstress.results.Difference;
import io.lockstress.results.Encounter;
import io.lockstress.results.Fault;
import io.lockstress.results.Model;
import io.lockstress.results.Names;
import io.lockstress.results.OutcomeCount;
import io.lockstress.results.Platform;
import io.lockstress.results.Search;
import io.lockstress.results.Severity;
import io.lockstress.results.Thrown;
import io.lockstress.results.Verdict;
import io.lockstress.rewrite.Program;
import io.lockstress.subject.Expectation;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Subject;
import io.lockstress.vm.Ending;
import io.lockstress.vm.Execution;
import io.lockstress.vm.Reduction;
import io.lockstress.vm.Reductions;
import io.lockstress.vm.Stage;
import io.lockstress.vm.Trap;
import io.lockstress.vm.jdk.Draws;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a program through every execution that a memory model allows, within stated bounds. */
public final class Explorer {

  /** A thread that polls beside a long timeout has a state for each nap, so there is a limit. */
  private static final int STATES_TO_ADD_UP_NAPS = 50_000;

  private final Experiment experiment;
  private final Request request;
  private final Reductions reductions;
  private final long start = System.nanoTime();

  /** Faults of a first search that stand, however a second one ends. */
  private final Map<Claim, Verdict> certain = new EnumMap<>(Claim.class);

  private Set<Model> alike = Set.of();
  private boolean dependsOnLongTimeouts;
  private @Nullable Sampler sampler;
  private @Nullable Check result;

  private Explorer(Experiment experiment, Request request) {
    this.experiment = experiment;
    this.request = request;
    reductions = request.newReductions();
  }

  /**
   * Explores, and keeps what it has learnt beside the check. {@code progress} is told the states so
   * far.
   */
  public static Explorer of(Program program, Request request, LongConsumer progress) {
    Explorer explorer = new Explorer(program.experiment(), request.withStarts());
    Limits limits = new Limits(request.budget(), progress).withStates(request.mostStates());
    explorer.result =
        Cores.occupyOne(
            () -> explorer.addingUpNaps(explorer.attempt(program, limits), program, limits));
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
          .forEach(model -> checks.put(model, inferred(check, model)));
    } else if (!fails && !check.isUndecided()) {
      alike.forEach(model -> checks.put(model, inferred(check, model)));
    }
    return checks;
  }

  private Check inferred(Check underSc, Model model) {
    Search search = requireNonNull(underSc.search());
    boolean isAlike = alike.contains(model);
    return check(
        model,
        underSc.verdicts().stream()
            .filter(verdict -> verdict.claim() != Claim.RACE_FREE)
            .map(
                verdict -> {
                  Severity severity = experiment.severityOf(verdict.claim(), model);
                  // A model that allows more may have faults that sc has not.
                  return verdict.evidence().isClean() && !isAlike
                      ? Verdict.notChecked(
                          verdict.claim(),
                          severity,
                          new Cause.Unjudged(Cause.Reason.STOPPED_AT_FAULT))
                      : verdict.severity() == Severity.WARNING
                          ? verdict
                          : verdict.withSeverity(severity);
                })
            .toList(),
        underSc.outcomes(),
        search.states(),
        Stream.concat(
                search.within().stream(),
                Stream.<Bound>of(new Bound.AnsweredBySc()).filter(bound -> isAlike))
            .toList(),
        null);
  }

  /** The check for an experiment that never got its turn. */
  public static Check notRun(Experiment experiment, Request request) {
    return new Explorer(experiment, request).inconclusive(new Cause.NotRun(Cause.Limit.BUDGET));
  }

  /** The check for an experiment that is left out on purpose. */
  public static Check notChecked(Experiment experiment, Request request, Cause.Reason reason) {
    return new Explorer(experiment, request)
        .unsearched(
            (claim, severity) -> Verdict.notChecked(claim, severity, new Cause.Unjudged(reason)));
  }

  private Check attempt(Program program, Limits limits) {
    Replay replay = request.replay();
    try (Sampler beside =
        wantsSamples(Harness.of(program)) ? new Sampler(program, request, limits) : null) {
      sampler = beside;
      if (beside != null && !new FairnessSearch(program, request).needsFullGraph()) {
        beside.leadIfTheSearchCannotFinish();
      }
      Draws draws = replay != null ? replay.newDraws() : Draws.coarse();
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
      return afterFailed(setUp);
    } catch (Trap.Unsupported unsupported) {
      return inconclusive(unsupported.ending().asObstacle());
    } catch (Trap outsideAnyThread) {
      return inconclusive(
          new Cause.Unsupported(requireNonNull(outsideAnyThread.getMessage()), "", ""));
    } catch (OutOfMemoryError e) {
      return inconclusive(new Cause.CutShort(Cause.Limit.MEMORY, 0, 0, false));
    } catch (BadInputException e) {
      return inconclusive(new Cause.Refused(requireNonNull(e.getMessage())));
    } catch (RuntimeException | StackOverflowError | LinkageError | AssertionError e) {
      return inconclusive(Cause.OwnError.of(e));
    }
  }

  private boolean wantsSamples(Harness harness) {
    return request.replay() == null
        && harness.canBeSampled()
        && (request.sampling().schedules() > 0 || (harness.isUsers() && !request.isSearchOnly()));
  }

  /** Naps that took no time in the first search may add up to a long timeout, in a second one. */
  private Check addingUpNaps(Check first, Program program, Limits limits) {
    if (!dependsOnLongTimeouts
        || !reductions.hasTaken(Reduction.TIMELESS_NAPS)
        || first.isUndecided()
        || first.schedules() > 0
        || first.hasViolation()) {
      return first;
    }
    Search search = requireNonNull(first.search());
    Request timed =
        request
            .without(Set.of(Reduction.TIMELESS_NAPS))
            .withoutSchedules()
            .with(Request.Goal.FIRST_FAULT)
            .withRaces(Request.Races.IGNORE);
    Check second =
        new Explorer(experiment, timed)
            .attempt(program, limits.halved().withStates(STATES_TO_ADD_UP_NAPS + search.states()));
    boolean fails = !second.faults().isEmpty();
    return check(
        request.model(),
        first.verdicts().stream()
            .map(
                verdict ->
                    second
                        .verdict(verdict.claim())
                        .filter(
                            other ->
                                fails
                                    && (other.evidence().isFault() || verdict.evidence().isClean()))
                        .orElse(verdict))
            .toList(),
        fails && first.faults().isEmpty() ? second.outcomes() : first.outcomes(),
        search.states() + requireNonNull(second.search()).states(),
        Stream.concat(
                search.within().stream(),
                Stream.<Bound>of(new Bound.Met(new Encounter(Difference.UNCOUNTED_NAPS, "")))
                    .filter(bound -> second.isUndecided()))
            .toList(),
        search.diagram());
  }

  private Check afterFailed(World.Unfinished setUp) {
    Ending ending = setUp.ending;
    Thrown thrown = ending.thrown();
    if (thrown == null && ending.kind() != Ending.Kind.STUCK) {
      return inconclusive(ending.asObstacle());
    }
    Fault fault =
        thrown != null
            ? new Fault.Threw("", thrown, true, null)
            : new Fault.Hang(List.of(ending.positionOf("set-up")), null);
    if (setUp.invention.isPresent()) {
      return inconclusive(new Cause.Invented(setUp.invention.get(), fault));
    }
    Claim broken = thrown != null ? Claim.NO_EXCEPTION : experiment.scenario().onHang();
    return unsearched(
        (claim, severity) ->
            claim == broken
                ? Verdict.possible(claim, severity, fault, null, null)
                : Verdict.notChecked(
                    claim, severity, new Cause.Unjudged(Cause.Reason.SET_UP_FAILED)));
  }

  /** A loop that is only a warning is known to have a way out. */
  private static boolean loops(Verdict fault) {
    return fault.trace() != null
        && fault.trace().loopStart() >= 0
        && !(fault.fault() instanceof Fault.Unlikely unlikely
            && unlikely.needs() == Fault.Need.ENDLESS_BAD_LUCK);
  }

  private Check search(Program program, Limits limits, Draws draws) {
    while (true) {
      try {
        boolean judgesOrder =
            experiment.subject().claims().containsKey(Claim.FIRST_COME_FIRST_SERVED);
        return search(
            program,
            limits,
            request.newWorld(
                program,
                draws,
                judgesOrder ? reductions.keepingOrder() : reductions,
                limits::isOutOfTime));
      } catch (Reductions.Withdrawn withdrawn) {
        // The search begins again without it.
      }
    }
  }

  private Check search(Program program, Limits limits, World world) {
    Attempts attempts = new Attempts(world, request, limits, Stage.DOORWAY, false);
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
    SafetySearch.Memory memory = SafetySearch.Memory.of(world, request, attempts, sampler, calls);
    SafetySearch safety =
        attempts.run(
            fairness.needsFullGraph()
                ? request.reducing(false).keepingEveryOrder()
                : request.reducing(!world.harness().canBeSmall()),
            calls,
            graph ->
                new SafetySearch(world, graph, request, memory, fairness.needsFullGraph())
                    .run(limits));
    attempts.sampleWith(null);
    dependsOnLongTimeouts |= safety.dependsOnLongTimeouts();
    List<Verdict> verdicts = new ArrayList<>(safety.verdicts());
    verdicts.addAll(fairness.run(world, safety, limits));
    // Fairness and the order of calls depend on more than the values that threads see.
    alike =
        !request.takes(Reduction.RACE_FREEDOM)
                || verdicts.stream().anyMatch(verdict -> verdict.claim().isFairness())
            ? Set.of()
            : safety.modelsAlike();
    boolean drawable =
        !world.harness().isUsers()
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

  private List<Bound> bounds(World world, SafetySearch safety, boolean endless) {
    WindowMachine machine = safety.graph().machine();
    int threads =
        world.harness().isUsers()
            ? Math.max(world.threadTable().count(), sampler == null ? 0 : sampler.threads())
            : machine.threadCount();
    List<Bound> bounds = new ArrayList<>(world.harness().bounds(request.rounds(), threads));
    safety.sampledPass().ifPresent(bounds::add);
    if (endless) {
      bounds.add(new Bound.EndlessRounds());
    }
    if (request.model() != Model.SC) {
      bounds.add(new Bound.Window(Rules.WINDOW, machine.filledWindow()));
    }
    if (machine.stalledAhead()) {
      bounds.add(new Bound.RunAhead(Execution.MAX_GUESSES));
    }
    safety.differencesOfTime().forEach(met -> reductions.note(new Encounter(met, "")));
    if (sampler != null && !safety.isComplete()) {
      sampler.encounters().forEach(reductions::note);
    }
    world.encounters().forEach(met -> bounds.add(new Bound.Met(met)));
    return bounds;
  }

  private Check inconclusive(Cause cause) {
    return unsearched((claim, severity) -> Verdict.inconclusive(claim, severity, cause));
  }

  private Check unsearched(BiFunction<Claim, Severity, Verdict> verdict) {
    return check(
        request.model(),
        experiment.safetyAndProgress().stream()
            .map(claim -> verdict.apply(claim, experiment.severityOf(claim, request.model())))
            .toList(),
        List.of(),
        0,
        List.of(),
        null);
  }

  private Check check(
      Model model,
      List<Verdict> verdicts,
      List<OutcomeCount> outcomes,
      long states,
      List<Bound> bounds,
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
    options.addAll(request.stored().arguments());
    return experiment.check(
        Platform.of(model),
        verdicts.stream().map(verdict -> certain.getOrDefault(verdict.claim(), verdict)).toList(),
        outcomes,
        null,
        new Search(
            states,
            (System.nanoTime() - start) / 1_000_000,
            request.rounds(),
            "",
            diagram,
            timeouts,
            bounds,
            request.stored()),
        options);
  }
}
