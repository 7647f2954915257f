package io.lockstress.explore;

import static java.util.Objects.requireNonNull;

import io.lockstress.explore.graph.Schedule;
import io.lockstress.explore.graph.StateGraph;
import io.lockstress.explore.harness.World;
import io.lockstress.explore.property.Fairness;
import io.lockstress.explore.trace.Narrator;
import io.lockstress.results.Cause;
import io.lockstress.results.Claim;
import io.lockstress.results.Fault;
import io.lockstress.results.Severity;
import io.lockstress.results.Verdict;
import io.lockstress.rewrite.Program;
import io.lockstress.subject.Experiment;
import io.lockstress.vm.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Judges a subject's fairness claims. Starvation and overtaking need threads that come for ever.
 */
final class FairnessSearch {
  /** A smaller graph is judged in a moment, even if that is past the budget. */
  private static final int LARGE = 200_000;

  private final Program program;
  private final Request request;
  private final List<Claim> claims;
  private long states;

  FairnessSearch(Program program, Request request) {
    this.program = program;
    this.request = request;
    Experiment experiment = program.experiment();
    boolean applies =
        request.goal() != Request.Goal.FIRST_FAULT
            && experiment.scenario().isContention()
            && !experiment.mode().isWeakened();
    claims =
        experiment.subject().claims().keySet().stream()
            .filter(claim -> applies && claim.isFairness())
            .toList();
  }

  /** Order alone can be judged on bounded rounds, which locks with growing counters need. */
  boolean isEndless() {
    return claims.contains(Claim.STARVATION_FREE) || claims.contains(Claim.BOUNDED_OVERTAKING);
  }

  /** Whether it reads the graph of the bounded rounds, which must then have every order. */
  boolean needsFullGraph() {
    return !claims.isEmpty() && !isEndless();
  }

  /** The states searched beyond those of the bounded rounds. */
  long states() {
    return states;
  }

  List<Verdict> run(World bounded, SafetySearch safety, Limits limits) {
    if (claims.isEmpty() || safety.hasMetGoal()) {
      return List.of();
    }
    if (!isEndless()) {
      return judge(
          bounded,
          safety.graph(),
          safety.isComplete()
              ? null
              : safety.obstacle().orElse(new Cause.Unjudged(Cause.Reason.ROUNDS_UNFINISHED)),
          limits);
    }
    World world = bounded.withOneEmptyRound();
    return new Attempts(world, request, limits, Stage.DOORWAY, true)
        .run(
            request.reducing(false).keepingEveryOrder(),
            null,
            graph -> {
              Cause obstacle = null;
              while (obstacle == null) {
                int state = graph.expandNext();
                if (state == StateGraph.NONE) {
                  break;
                }
                obstacle =
                    graph.isAborted(state)
                        ? new Cause.Unjudged(Cause.Reason.THREAD_ABORTED)
                        : limits
                            .exceededBy(graph)
                            .map(limit -> new Cause.CutShort(limit, graph.size(), 0, true))
                            .orElse(null);
              }
              states = graph.size();
              return judge(world, graph, obstacle, limits);
            });
  }

  private List<Verdict> judge(
      World world, StateGraph graph, @Nullable Cause obstacle, Limits limits) {
    Fairness fairness = new Fairness(graph, () -> graph.size() >= LARGE && limits.isOutOfTime());
    List<Claim> orderClaims =
        claims.stream()
            .filter(claim -> obstacle == null && claim != Claim.STARVATION_FREE)
            .toList();
    List<Fairness.Judgement> ofOrder =
        graph
            .machine()
            .freeze()
            .answer(
                orderClaims.stream()
                    .<Supplier<Fairness.Judgement>>map(
                        claim ->
                            claim == Claim.BOUNDED_OVERTAKING
                                ? fairness::overtaking
                                : fairness::order)
                    .toList());
    List<Verdict> verdicts = new ArrayList<>();
    for (Claim claim : claims) {
      Severity severity = program.experiment().severityOf(claim, request.model());
      if (obstacle != null) {
        verdicts.add(Verdict.inconclusive(claim, severity, obstacle));
      } else if (claim != Claim.STARVATION_FREE && !fairness.sawDoorwayEnd()) {
        verdicts.add(
            Verdict.inconclusive(
                claim,
                severity,
                new Cause.NoDoorway(
                    String.valueOf(program.experiment().subject().entry().doorway()))));
      } else {
        Fairness.Judgement judgement =
            claim == Claim.STARVATION_FREE
                ? fairness.starvation()
                : ofOrder.get(orderClaims.indexOf(claim));
        verdicts.add(verdictOf(claim, severity, judgement, world, graph));
      }
    }
    return verdicts;
  }

  private static Verdict verdictOf(
      Claim claim, Severity severity, Fairness.Judgement judgement, World world, StateGraph graph) {
    Fault fault = judgement.fault();
    if (fault == null) {
      Cause.Limit limit =
          Thread.currentThread().isInterrupted() ? Cause.Limit.INTERRUPT : Cause.Limit.BUDGET;
      return judgement.finished()
          ? Verdict.impossible(claim, severity, judgement.mostOvertaken())
          : Verdict.inconclusive(
              claim, severity, new Cause.CutShort(limit, graph.size(), 0, false));
    }
    Schedule schedule = requireNonNull(judgement.witness()).scheduleIn(graph);
    return world
        .inventionIn(graph.machine(), schedule.end().toIntArray())
        .map(
            invention ->
                Verdict.inconclusive(claim, severity, new Cause.Invented(invention, fault)))
        .orElseGet(
            () ->
                Verdict.possible(
                    claim,
                    severity,
                    fault,
                    new Narrator(world).tell(graph.machine(), schedule),
                    null));
  }
}
