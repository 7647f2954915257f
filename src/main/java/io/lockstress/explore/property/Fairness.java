package io.lockstress.explore.property;

import io.lockstress.explore.graph.Components;
import io.lockstress.explore.graph.Region;
import io.lockstress.explore.graph.StateGraph;
import io.lockstress.explore.graph.Witness;
import io.lockstress.explore.machine.StepFlags;
import io.lockstress.results.Fault;
import io.lockstress.vm.Stage;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides the claims about who gets in, and when. */
public final class Fairness {
  /**
   * The fault with its execution, or else what holds.
   *
   * @param mostOvertaken how often a waiter can be passed, if that was asked and is bounded
   */
  public record Judgement(
      boolean finished,
      @Nullable Fault fault,
      @Nullable Witness witness,
      @Nullable Integer mostOvertaken) {
    public static final Judgement UNFINISHED = new Judgement(false, null, null, null);
    private static final Judgement HOLDS = new Judgement(true, null, null, null);

    private Judgement(Fault fault, Witness witness) {
      this(true, fault, witness, null);
    }
  }

  private final StateGraph graph;
  private final int threads;
  private final BooleanSupplier mustStop;

  public Fairness(StateGraph graph, BooleanSupplier mustStop) {
    this.graph = graph;
    this.mustStop = mustStop;
    threads = graph.machine().threadCount();
  }

  /** Prefers an execution in which others keep entering to one in which nobody does. */
  public Judgement starvation() {
    if (mustStop.getAsBoolean()) {
      return Judgement.UNFINISHED;
    }
    List<Optional<Witness>> cycles =
        graph
            .machine()
            .freeze()
            .answer(
                IntStream.range(0, threads)
                    .<Supplier<Optional<Witness>>>mapToObj(
                        thread -> () -> starving(thread, StepFlags.OLDEST))
                    .toList());
    List<Integer> starved =
        IntStream.range(0, threads)
            .filter(thread -> cycles.get(thread).isPresent())
            .boxed()
            .toList();
    for (int required : List.of(StepFlags.ENTERED, StepFlags.OLDEST)) {
      for (int thread : starved) {
        Optional<Witness> cycle = starving(thread, required);
        if (cycle.isPresent()) {
          return new Judgement(
              new Fault.Starved(thread, required == StepFlags.ENTERED), cycle.get());
        }
      }
    }
    int stuck =
        nearest(
            state ->
                !canAlwaysMove(state)
                    && graph.isStuck(state)
                    && graph.countThreads(state, local -> local.thread.stage.isTrying()) > 0);
    return stuck == StateGraph.NONE
        ? Judgement.HOLDS
        : new Judgement(new Fault.Starved(null, false), Witness.reaching(graph, stuck));
  }

  private boolean canAlwaysMove(int state) {
    for (int thread = 0; thread < threads; thread++) {
      if (graph.local(state, thread).isNeverBlocked()) {
        return true;
      }
    }
    return false;
  }

  private Optional<Witness> starving(int thread, int required) {
    return FairCycles.find(
        graph,
        state -> stage(state, thread).isTrying() && !graph.isAborted(state),
        label -> !enters(label, thread),
        required,
        false);
  }

  public Judgement order() {
    for (int first = 0; first < threads; first++) {
      if (mustStop.getAsBoolean()) {
        return Judgement.UNFINISHED;
      }
      Region waiting = waiting(first);
      IntUnaryOperator entrants = entrantsAhead(waiting);
      for (int second = 0; second < threads; second++) {
        Optional<Witness> witness =
            first == second ? Optional.empty() : passing(waiting, entrants, second);
        if (witness.isPresent()) {
          return new Judgement(new Fault.Overtaken(first, second), witness.get());
        }
      }
    }
    return Judgement.HOLDS;
  }

  /** For each state of a region, a bit for each actor that can enter on some way through it. */
  private IntUnaryOperator entrantsAhead(Region region) {
    Components components = new Components(region);
    IntList entrants = new IntArrayList();
    components.forEach(
        (component, states) -> {
          int bits = 0;
          for (int index = 0; index < states.size(); index++) {
            int state = states.getInt(index);
            for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
              int label = graph.label(edge);
              int next = region.allows(edge) ? components.of(graph.target(edge)) : -1;
              bits |= StepFlags.has(label, StepFlags.ENTERED) ? 1 << StepFlags.thread(label) : 0;
              bits |= next < 0 || next == component ? 0 : entrants.getInt(next);
            }
          }
          entrants.add(bits);
        });
    return state -> entrants.getInt(components.of(state));
  }

  private Optional<Witness> passing(Region waiting, IntUnaryOperator entrants, int second) {
    IntPredicate passes = edge -> enters(graph.label(edge), second);
    IntUnaryOperator lateArrival =
        state -> {
          for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
            int label = graph.label(edge);
            if (StepFlags.thread(label) == second
                && StepFlags.has(label, StepFlags.ARRIVED)
                && waiting.follows(edge)
                && (entrants.applyAsInt(graph.target(edge)) & (1 << second)) != 0) {
              return edge;
            }
          }
          return StateGraph.NONE;
        };
    int from =
        nearest(
            state -> waiting.contains(state) && lateArrival.applyAsInt(state) != StateGraph.NONE);
    if (from == StateGraph.NONE) {
      return Optional.empty();
    }
    IntList path = graph.pathTo(from);
    path.add(lateArrival.applyAsInt(from));
    path.addAll(
        waiting.shortestPath(graph.target(lateArrival.applyAsInt(from)), passes).orElseThrow());
    return Optional.of(new Witness(path, -1, graph.target(path.getInt(path.size() - 1))));
  }

  /** The waiter may be as slow as it likes here, so cycles need not be fair. */
  public Judgement overtaking() {
    int most = 0;
    for (int waiter = 0; waiter < threads; waiter++) {
      if (mustStop.getAsBoolean()) {
        return Judgement.UNFINISHED;
      }
      Region waiting = waiting(waiter);
      IntPredicate passes =
          edge -> StepFlags.has(graph.label(edge), StepFlags.ENTERED) && waiting.follows(edge);
      Components components = new Components(waiting);
      BitSet onCycle = new BitSet();
      most =
          Math.max(
              most,
              mostAhead(waiting, components, passes, onCycle::set).intStream().max().orElse(0));
      int start = nearest(onCycle::get);
      if (start != StateGraph.NONE) {
        Region cycle = waiting.where(state -> components.of(state) == components.of(start));
        IntList loop = cycle.shortestPath(start, passes.and(cycle::follows)).orElseThrow();
        int reached = graph.target(loop.getInt(loop.size() - 1));
        if (reached != start) {
          loop.addAll(
              cycle
                  .shortestPath(reached, edge -> graph.target(edge) == start && cycle.follows(edge))
                  .orElseThrow());
        }
        return new Judgement(
            new Fault.Overtaken(waiter, null), Witness.looping(graph, start, loop));
      }
    }
    return new Judgement(true, null, null, most);
  }

  /**
   * For each component, the most counted edges on a way through the region from it. The states of a
   * component with such an edge inside it, where there is no most, go to {@code onCycle}.
   */
  private IntList mostAhead(
      Region region, Components components, IntPredicate counted, IntConsumer onCycle) {
    IntList most = new IntArrayList();
    components.forEach(
        (component, states) -> {
          int best = 0;
          boolean cyclic = false;
          for (int index = 0; index < states.size(); index++) {
            int state = states.getInt(index);
            for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
              int next = region.allows(edge) ? components.of(graph.target(edge)) : -1;
              int own = counted.test(edge) ? 1 : 0;
              cyclic |= next == component && own == 1;
              best = Math.max(best, own + (next < 0 || next == component ? 0 : most.getInt(next)));
            }
          }
          most.add(best);
          if (cyclic) {
            states.forEach(onCycle);
          }
        });
    return most;
  }

  private Region waiting(int thread) {
    return new Region(
        graph, state -> stage(state, thread) == Stage.WAITING, label -> !enters(label, thread));
  }

  /** Whether any thread ever left the doorway; if none did, the entry names the wrong field. */
  public boolean sawDoorwayEnd() {
    return IntStream.range(0, graph.size())
        .anyMatch(
            state -> graph.countThreads(state, local -> local.thread.stage == Stage.WAITING) > 0);
  }

  private int nearest(IntPredicate wanted) {
    int nearest = StateGraph.NONE;
    for (int state = 0; state < graph.size(); state++) {
      if ((nearest == StateGraph.NONE || graph.distance(state) < graph.distance(nearest))
          && wanted.test(state)) {
        nearest = state;
      }
    }
    return nearest;
  }

  private Stage stage(int state, int thread) {
    return graph.local(state, thread).thread.stage;
  }

  private static boolean enters(int label, int thread) {
    return StepFlags.thread(label) == thread && StepFlags.has(label, StepFlags.ENTERED);
  }
}
