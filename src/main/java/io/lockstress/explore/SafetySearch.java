package io.lockstress.explore;

import static java.util.Objects.requireNonNullElse;

import io.lockstress.explore.graph.StateGraph;
import io.lockstress.explore.graph.Witness;
import io.lockstress.explore.harness.CallWatch;
import io.lockstress.explore.harness.World;
import io.lockstress.explore.property.DataRaces;
import io.lockstress.explore.property.Judge;
import io.lockstress.explore.property.Progress;
import io.lockstress.explore.property.Visit;
import io.lockstress.results.Bound;
import io.lockstress.results.Cause;
import io.lockstress.results.Claim;
import io.lockstress.results.Difference;
import io.lockstress.results.Fault;
import io.lockstress.results.Model;
import io.lockstress.results.OutcomeCount;
import io.lockstress.results.Severity;
import io.lockstress.results.Verdict;
import io.lockstress.subject.Experiment;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
      Attempts attempts,
      @Nullable CallWatch calls) {
    static Memory of(
        World world,
        Request request,
        Attempts attempts,
        @Nullable Sampler sampler,
        @Nullable CallWatch calls) {
      attempts.sampleWith(sampler);
      boolean namesRaces = request.racesIn(world.program().experiment()) != Request.Races.IGNORE;
      return new Memory(
          new Faults(world, request, calls),
          request.model() == Model.SC && (namesRaces || calls == null)
              ? new DataRaces(world, namesRaces)
              : null,
          sampler,
          attempts,
          calls);
    }
  }

  private final World world;
  private final StateGraph graph;
  private final Experiment experiment;
  private final Request request;
  private final Memory memory;
  private final Faults faults;
  private final Judge judge;
  private final boolean mustFinish;
  private int lastState = Integer.MAX_VALUE;
  private int adopted;
  private boolean exhausted;
  private boolean hurriedToTheEnd;
  private @Nullable Cause obstacle;

  /** {@code mustFinish} says that the graph is needed, however many samples show no fault. */
  SafetySearch(World world, StateGraph graph, Request request, Memory memory, boolean mustFinish) {

    this.mustFinish = mustFinish;
    this.world = world;
    this.graph = graph;
    this.request = request;
    this.memory = memory;
    experiment = world.program().experiment();
    faults = memory.faults;
    faults.startAgain(this::noteFault, this::noteObstacle);
    judge = new Judge(world, faults, memory.races, memory.calls);
  }

  SafetySearch run(Limits limits) {
    Replay replay = request.replay();
    if (replay != null) {
      replay
          .scheduleOn(graph.machine(), limits::isExhausted)
          .ifPresent(schedule -> judge.replay(graph.machine(), schedule));
      if (lastState == Integer.MAX_VALUE && !faults.has(Claim.RACE_FREE)) {
        obstruct(new Cause.Unjudged(Cause.Reason.REPLAY_DOES_NOT_FIT));
      }
      return this;
    }
    long start = System.nanoTime();
    search(limits);
    if (isComplete()
        && memory.sampler != null
        && world.harness().isUsers()
        && lastState == Integer.MAX_VALUE) {
      memory.sampler.tryLuck(world.encounters());
      adoptSampledFaults(memory.sampler);
      // A fault that the search could not see may hide others.
      exhausted = !memory.sampler.hasFault();
    }
    if (isComplete() && graph.hasWaitingSteps() && request.goal() != Request.Goal.FIRST_FAULT) {
      faults.hurried = true;
      graph.hurry();
      Duration share = LEAST_TIME_FOR_WARNINGS.plusNanos(2 * (System.nanoTime() - start));
      search(request.mostStates() == Long.MAX_VALUE ? limits.atMost(share) : limits);
    }
    return this;
  }

  private void search(Limits limits) {
    int nextCycleCheck = FIRST_CYCLE_CHECK;

    while (graph.expandedCount() < lastState) {
      int state = graph.expandNext();
      if (state == StateGraph.NONE) {
        exhausted = true;
        hurriedToTheEnd = faults.hurried;
        break;
      }
      judge.inspect(
          new Visit(
              graph.machine(),
              graph.content(state),
              () -> Witness.reaching(graph, state).scheduleIn(graph)));
      if (memory.sampler != null && !faults.hurried) {
        if (lastState > graph.expandedCount()) {
          memory.attempts.keepSamplesUp(graph.isNearItsEnd());
        }
        adoptSampledFaults(memory.sampler);
        if (lastState == Integer.MAX_VALUE && !memory.sampler.hasNews()) {
          memory.sampler.teach(world.reductions());
        }
      }
      if (graph.expandedCount() == nextCycleCheck) {
        nextCycleCheck *= 4;
        lookForCycle();
      }
      Optional<Cause.Limit> exceeded = limits.exceededBy(graph);
      if (exceeded.isPresent()) {
        obstruct(
            memory.sampler == null
                ? new Cause.CutShort(exceeded.get(), graph.size(), 0, false)
                : memory.sampler.cutShort(exceeded.get(), graph.size()));
        return;
      }
      // After a fault or an obstacle, the search has its own end in sight.
      if (hasEnoughSamples() && !mustFinish && !faults.hurried && lastState == Integer.MAX_VALUE) {
        break;
      }
    }
    if (!exhausted && memory.sampler != null && !memory.sampler.hasFault()) {
      memory.sampler.obstacle().ifPresent(this::obstruct);
    }
    lookForCycle();
  }

  private void adoptSampledFaults(Sampler sampler) {
    for (; adopted < sampler.faults().size(); adopted++) {
      Verdict fault = sampler.faults().get(adopted);
      if (fault.fault() instanceof Fault.Races races && memory.races != null) {
        memory.races.adopt(races);
      }
      faults.adopt(fault);
      noteFault(fault);
    }
    // The search would meet the same gap, unless it lies behind a number that only samples draw.
    if (sampler.obstacle().filter(Cause.Unsupported.class::isInstance).isPresent()
        && !world.draws().skippedValues()) {
      stopAfter(STATES_AFTER_A_FAULT);
    }
  }

  private boolean hasEnoughSamples() {
    return memory.sampler != null && memory.sampler.hasEnough();
  }

  /** What the claims without a fault pass on, if the search did not finish and samples do. */
  Optional<Bound> sampledPass() {
    boolean passes =
        hasEnoughSamples()
            && !exhausted
            && !experiment.safetyAndProgress().stream().allMatch(faults::has)
            && lastState == Integer.MAX_VALUE
            && (obstacle == null || obstacle instanceof Cause.CutShort);
    return Optional.ofNullable(memory.sampler).filter(sampler -> passes).map(Sampler::bound);
  }

  /** The search for warnings takes nothing away from what the search before it showed. */
  private void obstruct(Cause cause) {
    obstacle = faults.hurried ? obstacle : requireNonNullElse(obstacle, cause);
  }

  /** No verdict can be "impossible" now, but a fault nearby is still worth finding. */
  private void noteObstacle(Cause cause) {
    obstruct(cause);
    stopAfter(STATES_AFTER_A_FAULT);
  }

  private void lookForCycle() {
    Progress progress = judge.progress();
    if (progress.hasSeenAHang()
        || hasMetGoal()
        || !progress.lookForLivelock(graph, state -> true)) {
      return;
    }
    if (!progress.hasSeenAHang() && obstacle instanceof Cause.Invented) {
      progress.lookForLivelock(
          graph, state -> graph.countThreads(state, local -> local.thread.invention != null) == 0);
    }
  }

  private void noteFault(Verdict fault) {
    if (fault.claim() == Claim.RACE_FREE && !hasMetGoal()) {
      return;
    }
    boolean nothingElseClaimed =
        Stream.of(experiment.scenario().onForbidden(), experiment.scenario().onHang())
            .allMatch(other -> faults.has(other) || faults.severityOf(other) == Severity.UNCLAIMED);
    if (hasMetGoal() || !world.harness().canBeSmall()) {
      stopAfter(0);
    } else if (fault.severity() == Severity.CLAIMED
        || experiment.mode().isWeakened()
        || nothingElseClaimed) {
      stopAfter(STATES_AFTER_A_FAULT);
    }
  }

  private void stopAfter(int states) {
    if (request.goal() != Request.Goal.EVERY_STATE) {
      lastState = Math.min(lastState, graph.expandedCount() + states);
      if (memory.sampler != null) {
        memory.sampler.giveUpPassing();
      }
    }
  }

  /** Whether there may be a fault behind a long timeout that this search kept from ending. */
  boolean dependsOnLongTimeouts() {
    return graph.hasWaitingSteps() && (!hurriedToTheEnd || faults.needALongTimeout());
  }

  /** What the verdicts leave out about time. */
  List<Difference> differencesOfTime() {
    List<Difference> met = new ArrayList<>();
    if (graph.watchesClock()) {
      met.add(memory.calls == null ? Difference.COARSE_CLOCK : Difference.CLOCK_OF_CALLS);
    }
    if (graph.hasCappedTimeouts()) {
      met.add(Difference.CAPPED_TIMEOUTS);
    }
    if (faults.hurried
        ? !hurriedToTheEnd
        : graph.hasWaitingSteps() && request.timeouts() != Request.Timeouts.ANY) {
      met.add(Difference.LONG_TIMEOUTS);
    }
    return met;
  }

  Optional<Cause> obstacle() {
    return Optional.ofNullable(obstacle);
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
    return judge.outcomes(
        memory.sampler == null || exhausted ? Map.of() : memory.sampler.outcomes());
  }

  /** A warning is there only if there is something to say. */
  List<Verdict> verdicts() {
    List<Verdict> verdicts =
        new ArrayList<>(experiment.safetyAndProgress().stream().map(this::verdict).toList());
    if (memory.races != null && request.racesIn(experiment) != Request.Races.IGNORE) {
      ofRaces(memory.races).ifPresent(verdicts::add);
    }
    faults.of(Claim.JVM_EXITS, false).ifPresent(verdicts::add);
    return verdicts;
  }

  private Optional<Verdict> ofRaces(DataRaces races) {
    Claim claim = Claim.RACE_FREE;
    Verdict found = verdict(claim);
    boolean claimed = found.severity() == Severity.CLAIMED;
    if (found.evidence().isFault()) {
      Fault all =
          found.fault() instanceof Fault.Unlikely first
              ? new Fault.Unlikely(first.needs(), races.fault())
              : races.fault();
      return Optional.of(Verdict.possible(claim, found.severity(), all, found.trace(), null));
    }
    return faults
        .doubtAbout(claim)
        .map(
            doubt ->
                claimed
                    ? Verdict.inconclusive(claim, found.severity(), doubt)
                    : Verdict.notChecked(claim, found.severity(), doubt))
        .or(() -> Optional.of(found).filter(verdict -> claimed || verdict.evidence().isClean()));
  }

  private Verdict verdict(Claim claim) {
    Optional<Verdict> fault = faults.of(claim, !isComplete());
    Severity severity = faults.severityOf(claim);
    if (fault.isPresent()) {
      return fault.get();
    } else if (sampledPass().isPresent()) {
      return Verdict.notObserved(claim, severity);
    } else if (obstacle != null) {
      return Verdict.inconclusive(claim, severity, obstacle);
    }
    Cause.Reason blindSpot =
        !exhausted
            ? Cause.Reason.STOPPED_AT_FAULT
            : faults.threw
                ? Cause.Reason.EXCEPTION_FIRST
                : judge.hasSeenNothing() ? Cause.Reason.HANG_FIRST : null;
    return blindSpot == null
        ? Verdict.impossible(claim, severity, null)
        : Verdict.notChecked(claim, severity, new Cause.Unjudged(blindSpot));
  }
}
