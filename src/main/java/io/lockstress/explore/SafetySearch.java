package io.lockstress.explore;

import static java.util.Objects.requireNonNullElse;

import io.lockstress.explore.machine.Effect;
import io.lockstress.explore.machine.StepFlags;
import io.lockstress.explore.search.FairCycles;
import io.lockstress.explore.search.Sampler;
import io.lockstress.explore.search.Schedule;
import io.lockstress.explore.search.StateGraph;
import io.lockstress.explore.search.Witness;
import io.lockstress.results.Claim;
import io.lockstress.results.Evidence;
import io.lockstress.results.Model;
import io.lockstress.results.OutcomeCount;
import io.lockstress.results.Severity;
import io.lockstress.results.Verdict;
import io.lockstress.rewrite.Program;
import io.lockstress.subject.Experiment;
import io.lockstress.vm.Time;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Searches the bounded rounds of a scenario, and says what that shows about each claim. */
final class SafetySearch {
  /** After a fault that nobody expected, other claims get this many more states. */
  private static final int STATES_AFTER_A_FAULT = 4_000;

  private static final int FIRST_CYCLE_CHECK = 20_000;
  private static final Duration LEAST_TIME_FOR_WARNINGS = Duration.ofSeconds(2);

  /** What lasts from one attempt to the next. */
  record Memory(
      Faults faults,
      @Nullable DataRaces races,
      @Nullable Sampler sampler,
      @Nullable CallWatch calls) {
    static Memory of(
        World world, Experiment experiment, Request request, @Nullable CallWatch calls) {
      boolean namesRaces = request.racesIn(experiment) != Request.Races.IGNORE;
      return new Memory(
          new Faults(world, experiment, request, calls),
          request.model() == Model.SC && (namesRaces || calls == null)
              ? new DataRaces(world, namesRaces)
              : null,
          world.isProgram() && request.reductions() == Request.Reductions.AS_NEEDED
              ? new Sampler(request.timeouts() == Request.Timeouts.ANY)
              : null,
          calls);
    }
  }

  private final StateGraph graph;
  private final Experiment experiment;
  private final Request request;
  private final Memory memory;
  private final Faults faults;
  private final Judge judge;
  private int lastState = Integer.MAX_VALUE;
  private boolean exhausted;
  private boolean hurriedToTheEnd;
  private @Nullable String obstacle;

  SafetySearch(World world, StateGraph graph, Program program, Request request, Memory memory) {
    this.graph = graph;
    this.request = request;
    this.memory = memory;
    experiment = program.experiment();
    faults = memory.faults;
    faults.startAgain();
    judge =
        new Judge(
            world,
            graph.machine(),
            program,
            faults,
            memory.races,
            memory.calls,
            this::noteFault,
            this::noteUnsupported);
  }

  SafetySearch run(Limits limits) {
    Replay replay = request.replay();
    if (replay != null) {
      replay.scheduleOn(graph.machine()).ifPresent(this::replay);
      if (lastState == Integer.MAX_VALUE && !faults.has(Claim.RACE_FREE)) {
        obstruct(
            "the replay shows no fault, or does not fit: the code, the JDK or Lockstress has"
                + " changed since it was printed. Explore without it");
      }
      return this;
    }
    long start = System.nanoTime();
    search(limits);
    if (isComplete() && graph.hasWaitingSteps() && request.goal() != Request.Goal.FIRST_FAULT) {
      faults.hurried = true;
      graph.hurry();
      search(limits.atMost(LEAST_TIME_FOR_WARNINGS.plusNanos(2 * (System.nanoTime() - start))));
    }
    return this;
  }

  private void replay(Schedule schedule) {
    List<Effect> effects = schedule.effects();
    int[] state = graph.machine().first();
    for (int steps = 0; steps < effects.size(); steps++) {
      graph.machine().take(state, effects.get(steps));
      List<Effect> taken = effects.subList(0, steps + 1);
      judge.moved(
          state, StepFlags.thread(effects.get(steps).label()), () -> Schedule.of(taken, -1, state));
    }
    if (schedule.loopStart() >= 0) {
      judge.hang(() -> schedule, "");
    } else {
      judge.ended(state, () -> schedule);
    }
  }

  private void search(Limits limits) {
    int nextCycleCheck = FIRST_CYCLE_CHECK;
    BooleanSupplier stopsSampling =
        () -> lastState < Integer.MAX_VALUE || limits.isOutOfTime() || limits.isOutOfMemory();
    while (graph.expandedCount() < lastState) {
      int state = graph.expandNext();
      if (state == StateGraph.NONE) {
        exhausted = true;
        hurriedToTheEnd = faults.hurried;
        break;
      }
      judge.inspect(graph.content(state), () -> Witness.reaching(graph, state).scheduleIn(graph));
      if (memory.sampler != null && !faults.hurried) {
        memory.sampler.keepUp(graph.machine(), judge, stopsSampling);
      }
      if (graph.expandedCount() == nextCycleCheck) {
        nextCycleCheck *= 4;
        lookForCycle();
      }
      Optional<String> exceeded = limits.exceededBy(graph);
      if (exceeded.isPresent()) {
        obstruct(
            exceeded.get()
                + (memory.sampler == null
                    ? ""
                    : " and " + memory.sampler.finished() + " sampled executions"));
        return;
      }
    }
    lookForCycle();
  }

  /** The search for warnings takes nothing away from what the search before it showed. */
  private void obstruct(String cause) {
    obstacle = faults.hurried ? obstacle : requireNonNullElse(obstacle, cause);
  }

  /** No verdict can be "impossible" now, but a fault nearby is still worth finding. */
  private void noteUnsupported(String cause) {
    obstruct(cause);
    stopAfter(STATES_AFTER_A_FAULT);
  }

  private void lookForCycle() {
    if (!judge.hasSeenAHang() && !hasMetGoal()) {
      FairCycles.livelock(graph).ifPresent(cycle -> judge.hang(() -> cycle.scheduleIn(graph), ""));
    }
  }

  private void noteFault(Verdict fault) {
    if (fault.claim() == Claim.RACE_FREE && !hasMetGoal()) {
      return;
    }
    boolean nothingElseClaimed =
        Stream.of(experiment.scenario().onForbidden(), experiment.scenario().onHang())
            .allMatch(other -> faults.has(other) || faults.severityOf(other) == Severity.UNCLAIMED);
    if (hasMetGoal() || memory.calls != null || experiment.isProgram()) {
      stopAfter(0);
    } else if (fault.severity() == Severity.CLAIMED
        || experiment.mode().isWeakened()
        || nothingElseClaimed) {
      stopAfter(STATES_AFTER_A_FAULT);
    }
  }

  private void stopAfter(int states) {
    if (request.goal() != Request.Goal.EVERY_STATE) {
      lastState = Math.min(lastState, graph.expandedCount() + (memory.calls != null ? 0 : states));
    }
  }

  /** What the verdicts leave out about time, in words for the bounds. */
  List<String> boundsOfTime() {
    List<String> bounds = new ArrayList<>();
    if (graph.watchesClock()) {
      bounds.add(
          memory.calls == null
              ? "a clock that moves by itself only in large steps"
              : "a clock that moves only while every thread waits");
    }
    if (graph.hasCappedTimeouts()) {
      bounds.add(Time.FREE_TIMEOUTS + " timeouts while another thread could run");
    }
    if (faults.hurried
        ? !hurriedToTheEnd
        : graph.hasWaitingSteps() && request.timeouts() != Request.Timeouts.ANY) {
      bounds.add("timeouts of a second or more only while no other thread could run");
    }
    return bounds;
  }

  boolean hasMetGoal() {
    return faults.meetGoal();
  }

  StateGraph graph() {
    return graph;
  }

  boolean isComplete() {
    return exhausted && obstacle == null;
  }

  /** The other models for which this search answers too. */
  Set<Model> modelsAlike() {
    return isComplete() && memory.races != null && memory.calls == null
        ? memory.races.modelsAlike()
        : Set.of();
  }

  List<OutcomeCount> outcomes() {
    return judge.outcomes();
  }

  /** That of races comes last. As a warning, it is there only if there is something to say. */
  List<Verdict> verdicts() {
    List<Verdict> verdicts =
        new ArrayList<>(experiment.safetyAndProgress().stream().map(this::verdict).toList());
    if (memory.races != null && request.racesIn(experiment) != Request.Races.IGNORE) {
      Verdict races = verdict(Claim.RACE_FREE);
      if (races.evidence().isFault()) {
        verdicts.add(
            new Verdict(
                races.claim(),
                races.evidence(),
                races.severity(),
                0,
                memory.races.inWords() + races.detail(),
                races.trace(),
                null));
      } else if (races.evidence().isClean() || races.severity() == Severity.CLAIMED) {
        verdicts.add(races);
      }
    }
    return verdicts;
  }

  private Verdict verdict(Claim claim) {
    Optional<Verdict> fault = faults.of(claim, !isComplete());
    if (fault.isPresent()) {
      return fault.get();
    } else if (obstacle != null) {
      return Verdict.of(claim, Evidence.INCONCLUSIVE, faults.severityOf(claim), obstacle);
    }
    Optional<String> hidden =
        exhausted ? judge.blindSpot() : Optional.of("the search stopped after another fault");
    return Verdict.of(
        claim,
        hidden.isEmpty() ? Evidence.IMPOSSIBLE : Evidence.NOT_CHECKED,
        faults.severityOf(claim),
        hidden.orElse(""));
  }
}
