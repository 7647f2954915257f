package io.lockstress.explore;

import static java.util.Objects.requireNonNullElse;

import io.lockstress.explore.machine.Labels;
import io.lockstress.explore.search.FairCycles;
import io.lockstress.explore.search.StateGraph;
import io.lockstress.explore.search.Witness;
import io.lockstress.history.History;
import io.lockstress.history.HistoryText;
import io.lockstress.results.Claim;
import io.lockstress.results.Evidence;
import io.lockstress.results.OutcomeCount;
import io.lockstress.results.Stake;
import io.lockstress.results.Verdict;
import io.lockstress.rewrite.Program;
import io.lockstress.subject.ActorTest;
import io.lockstress.subject.Assumptions;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Oracle;
import io.lockstress.vm.Ending;
import io.lockstress.vm.Stage;
import io.lockstress.vm.Time;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Searches the bounded rounds of a scenario for bad outcomes, exceptions and hangs. */
final class SafetySearch {
  /** After a fault that nobody expected, other claims get this many more states. */
  private static final int STATES_AFTER_A_FAULT = 4_000;

  private static final int FIRST_CYCLE_CHECK = 20_000;

  private static final Duration LEAST_TIME_FOR_WARNINGS = Duration.ofSeconds(2);

  private final World world;
  private final StateGraph graph;
  private final Experiment experiment;
  private final ActorTest test;
  private final Oracle oracle;
  private final Request request;
  private final Narrator narrator;
  private final @Nullable CallWatch calls;
  private final Map<Claim, Verdict> faults = new EnumMap<>(Claim.class);

  /**
   * The faults of earlier attempts too, which stand if this one is cut off before it meets them.
   */
  private final Map<Claim, Verdict> everFound;

  private final Map<String, Long> outcomes = new TreeMap<>();
  private int lastState = Integer.MAX_VALUE;
  private boolean hung;
  private boolean exhausted;
  private boolean threw;
  private boolean contended;

  /** Whether long timeouts have begun to end at any moment, so that a new fault is a warning. */
  private boolean hurried;

  private boolean hurriedToTheEnd;
  private @Nullable String obstacle;

  SafetySearch(
      World world,
      StateGraph graph,
      Program program,
      Request request,
      Map<Claim, Verdict> everFound,
      @Nullable CallWatch calls) {
    this.calls = calls;
    this.everFound = everFound;
    this.world = world;
    this.graph = graph;
    this.request = request;
    experiment = program.experiment();
    test = program.test();
    oracle = program.oracle();
    narrator = new Narrator(world);
  }

  SafetySearch run(Limits limits) {
    long start = System.nanoTime();
    search(limits);
    if (isComplete() && graph.hasWaitingSteps() && request.goal() != Request.Goal.FIRST_FAULT) {
      hurried = true;
      graph.hurry();
      search(limits.atMost(LEAST_TIME_FOR_WARNINGS.plusNanos(2 * (System.nanoTime() - start))));
    }
    return this;
  }

  private void search(Limits limits) {
    int nextCycleCheck = FIRST_CYCLE_CHECK;
    while (graph.expandedCount() < lastState) {
      int state = graph.expandNext();
      if (state == StateGraph.NONE) {
        exhausted = true;
        hurriedToTheEnd = hurried;
        break;
      }
      inspect(state);
      if (graph.expandedCount() == nextCycleCheck) {
        nextCycleCheck *= 4;
        lookForCycle();
      }
      Optional<String> exceeded = limits.exceededBy(graph);
      if (exceeded.isPresent()) {
        obstruct(exceeded.get());
        return;
      }
    }
    lookForCycle();
  }

  /** The search for warnings takes nothing away from what the search before it showed. */
  private void obstruct(String cause) {
    obstacle = hurried ? obstacle : requireNonNullElse(obstacle, cause);
  }

  private void inspect(int state) {
    int threads = graph.machine().threadCount();
    int capacity = experiment.scenario().capacity();
    int inside = graph.countThreads(state, local -> local.thread.stage == Stage.INSIDE);
    contended =
        contended
            || (inside > 0
                && graph.countThreads(state, local -> local.thread.stage.isTrying()) > 0);
    if (inside > capacity) {
      fault(
          experiment.scenario().onForbidden(),
          capacity == 1
              ? "two threads are inside at once"
              : "more than " + capacity + " threads are inside at once",
          () -> Witness.reaching(graph, state));
    }
    for (int thread = 0; thread < threads; thread++) {
      Ending ending = graph.local(state, thread).ending();
      if (ending != null && ending.kind() != Ending.Kind.STUCK) {
        ended(ending, state);
      }
    }
    if (calls != null && calls.isBroken(graph.seen(state))) {
      fault(experiment.scenario().onForbidden(), "", () -> Witness.reaching(graph, state));
    } else if (graph.isStuck(state)) {
      hang(Witness.reaching(graph, state), "");
    } else if (graph.isOver(state)) {
      try {
        outcome(world.outcomeOf(graph, state), "", () -> Witness.reaching(graph, state));
      } catch (World.Unfinished arbiter) {
        ended(arbiter.ending, state);
      }
    }
  }

  private void ended(Ending ending, int state) {
    switch (ending.kind()) {
      case RETURNED -> {}
      case UNSUPPORTED -> {
        // No verdict can be "impossible" now, but a fault nearby is still worth finding.
        obstruct(ending.detail());
        stopSoon();
      }
      case STUCK -> hang(Witness.reaching(graph, state), "\nthe arbiter " + ending.detail());
      case THREW -> {
        if (test.isTermination()) {
          outcome(ActorTest.ERROR, "\n" + ending.detail(), () -> Witness.reaching(graph, state));
        } else {
          threw |= !hurried;
          fault(
              Claim.NO_EXCEPTION, "threw " + ending.detail(), () -> Witness.reaching(graph, state));
        }
      }
    }
  }

  private void lookForCycle() {
    if (!hung && !hasMetGoal()) {
      FairCycles.livelock(graph).ifPresent(cycle -> hang(cycle, ""));
    }
  }

  private void hang(Witness witness, String more) {
    if (!hung) {
      hung = true;
      String positions = narrator.positions(graph, witness.end()) + more;
      if (test.isTermination()) {
        outcome(ActorTest.STALE, positions, () -> witness);
      } else {
        fault(
            experiment.scenario().onHang(),
            "hang: no thread can finish" + positions,
            () -> witness);
      }
    }
  }

  private void outcome(String outcome, String more, Supplier<Witness> witness) {
    if (outcomes.merge(outcome, 1L, Long::sum) == 1 && oracle.forbids(outcome)) {
      fault(
          experiment.scenario().onForbidden(), oracle.grade(outcome, 1).describe() + more, witness);
    }
  }

  private void fault(Claim claim, String detail, Supplier<Witness> witness) {
    if (!faults.containsKey(claim)) {
      Stake stake = experiment.stakeOf(claim, request.model());
      if (hurried && stake == Stake.CLAIMED) {
        stake = Stake.WARNING;
      }
      Witness found = witness.get();
      History history = calls == null ? null : calls.historyOf(graph, found);
      String words =
          history == null
              ? detail
              : claim == experiment.scenario().onForbidden()
                  ? HistoryText.ofResults(history)
                  : detail + "\n" + HistoryText.ofHang(history);
      faults.put(
          claim,
          new Verdict(
              claim,
              Evidence.POSSIBLE,
              stake,
              0,
              words + remarksOn(claim, detail, found),
              narrator.tell(graph, found),
              history == null ? null : history.plan()));
      everFound.putAll(faults);
      boolean nothingElseClaimed =
          Stream.of(experiment.scenario().onForbidden(), experiment.scenario().onHang())
              .allMatch(
                  other ->
                      faults.containsKey(other)
                          || experiment.stakeOf(other, request.model()) == Stake.UNCLAIMED);
      if (hasMetGoal()
          || calls != null
          || stake == Stake.CLAIMED
          || experiment.mode().isWeakened()
          || nothingElseClaimed) {
        stopSoon();
      }
    }
  }

  private String remarksOn(Claim claim, String detail, Witness witness) {
    if (hurried) {
      return "\nThis needs a timeout of a second or more to end while another thread could still"
          + " run. --timeouts any makes it a violation.";
    }
    long movers =
        witness
            .edges()
            .intStream()
            .map(edge -> Labels.thread(graph.label(edge)))
            .distinct()
            .count();
    int thrower =
        witness.edges().isEmpty() ? 0 : Labels.thread(graph.label(witness.edges().getInt(0)));
    boolean alone =
        movers == 0
            || (movers == 1 && graph.local(witness.end(), thrower).hasEnded(Ending.Kind.THREW));
    return claim == Claim.NO_EXCEPTION && alone
        ? Assumptions.whenAlone(experiment.subject(), detail)
        : "";
  }

  /** What the verdicts leave out about time, in words for the bounds. */
  List<String> boundsOfTime() {
    List<String> bounds = new ArrayList<>();
    if (graph.watchesClock()) {
      bounds.add(
          calls == null
              ? "a clock that moves by itself only in large steps"
              : "a clock that moves only while every thread waits");
    }
    if (graph.hasCappedTimeouts()) {
      bounds.add(Time.FREE_TIMEOUTS + " timeouts while another thread could run");
    }
    if (hurried
        ? !hurriedToTheEnd
        : graph.hasWaitingSteps() && request.timeouts() != Request.Timeouts.ANY) {
      bounds.add("timeouts of a second or more only while no other thread could run");
    }
    return bounds;
  }

  private void stopSoon() {
    if (request.goal() == Request.Goal.EVERY_STATE) {
      return;
    }
    lastState =
        Math.min(
            lastState,
            graph.expandedCount() + (hasMetGoal() || calls != null ? 0 : STATES_AFTER_A_FAULT));
  }

  boolean hasMetGoal() {
    return faults.values().stream().anyMatch(request.goal()::isMetBy);
  }

  StateGraph graph() {
    return graph;
  }

  boolean isComplete() {
    return exhausted && obstacle == null;
  }

  List<OutcomeCount> outcomes() {
    return outcomes.entrySet().stream()
        .map(seen -> oracle.grade(seen.getKey(), seen.getValue()))
        .toList();
  }

  Verdict verdict(Claim claim) {
    Stake stake = experiment.stakeOf(claim, request.model());
    if (faults.containsKey(claim)) {
      return faults.get(claim);
    }
    if (!isComplete() && everFound.containsKey(claim)) {
      return everFound.get(claim);
    }
    if (obstacle != null) {
      return Verdict.of(claim, Evidence.INCONCLUSIVE, stake, obstacle);
    }
    String hidden =
        !exhausted
            ? "the search stopped after another fault"
            : threw
                ? "an exception ended some executions first"
                : outcomes.isEmpty() && !contended && calls == null
                    ? "every execution hung first"
                    : "";
    return Verdict.of(
        claim, hidden.isEmpty() ? Evidence.IMPOSSIBLE : Evidence.NOT_CHECKED, stake, hidden);
  }
}
