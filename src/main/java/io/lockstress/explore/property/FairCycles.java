package io.lockstress.explore.property;

import io.lockstress.explore.graph.Components;
import io.lockstress.explore.graph.Region;
import io.lockstress.explore.graph.Scans;
import io.lockstress.explore.graph.StateGraph;
import io.lockstress.explore.graph.ThreadLoops;
import io.lockstress.explore.graph.Witness;
import io.lockstress.explore.machine.LocalState;
import io.lockstress.explore.machine.StepFlags;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * Finds executions that go round for ever although threads and memory are fair: every thread that
 * stays able to move lets its oldest access take effect again and again.
 */
public final class FairCycles {
  private final StateGraph graph;
  private final Region region;
  private final Components components;
  private final int requiredLabel;
  private final boolean fairMonitors;
  private final BitSet unfair;

  /**
   * In the component that is being judged: the threads that take any step, and their oldest one.
   */
  private final BitSet stirred = new BitSet();

  private final BitSet moved = new BitSet();

  private int entry = StateGraph.NONE;

  private FairCycles(Region region, int requiredLabel, boolean fairMonitors, BitSet unfair) {
    this.region = region;
    this.requiredLabel = requiredLabel;
    this.fairMonitors = fairMonitors;
    this.unfair = unfair;
    graph = region.graph();
    components = new Components(region);
  }

  /**
   * With a bounded number of rounds, any fair cycle is a livelock or a spinning deadlock. Here a
   * thread also gets a monitor that keeps falling free: losing that race for ever is starvation.
   */
  public static Optional<Witness> livelock(StateGraph graph) {
    return livelock(graph, state -> true);
  }

  /** The same, among some of the states. */
  public static Optional<Witness> livelock(StateGraph graph, IntPredicate allowed) {
    graph.mendReductions();
    BitSet candidates = Scans.matching(graph.size(), new ThreadLoops(graph)::mayBeOnFairCycle);
    return find(
        graph,
        state ->
            candidates.get(state)
                && allowed.test(state)
                && !graph.isReduced(state)
                && !graph.isStale(state)
                && graph.awaitsProgress(state),
        label -> true,
        StepFlags.OLDEST,
        true);
  }

  /**
   * A cycle in a region with an edge that has the required bit; without reorderings if possible.
   */
  static Optional<Witness> find(
      StateGraph graph,
      IntPredicate states,
      IntPredicate labels,
      int requiredLabel,
      boolean fairMonitors) {
    IntPredicate certain = labels.and(label -> !StepFlags.has(label, StepFlags.SPURIOUS));
    Optional<Witness> any = within(new Region(graph, states, certain), requiredLabel, fairMonitors);
    return any.isEmpty()
        ? any
        : within(
                new Region(
                    graph,
                    states,
                    certain.and(label -> !StepFlags.has(label, StepFlags.REORDERED))),
                requiredLabel,
                fairMonitors)
            .or(() -> any);
  }

  /** A component that is unfair only in some of its states is searched again without them. */
  private static Optional<Witness> within(Region region, int requiredLabel, boolean fairMonitors) {
    Region rest = region;
    while (true) {
      BitSet unfair = new BitSet();
      Optional<Witness> found = new FairCycles(rest, requiredLabel, fairMonitors, unfair).nearest();
      if (found.isPresent() || unfair.isEmpty()) {
        return found;
      }
      rest = rest.where(state -> !unfair.get(state));
    }
  }

  private Optional<Witness> nearest() {
    components.forEach(
        (component, states) -> {
          if (isFair(component, states)) {
            for (int state : states) {
              entry =
                  entry == StateGraph.NONE || graph.distance(state) < graph.distance(entry)
                      ? state
                      : entry;
            }
          }
        });
    return entry == StateGraph.NONE
        ? Optional.empty()
        : Optional.of(Witness.looping(graph, entry, loop()));
  }

  private boolean isFair(int component, IntList states) {
    stirred.clear();
    moved.clear();
    boolean hasRequired = false;
    for (int index = 0; index < states.size(); index++) {
      int state = states.getInt(index);
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        if (components.of(graph.target(edge)) == component && region.allows(edge)) {
          stirred.set(threadOf(edge));
          if (serves(edge)) {
            moved.set(threadOf(edge));
          }
          hasRequired |= StepFlags.has(graph.label(edge), requiredLabel);
        }
      }
    }
    if (!hasRequired || neglectsAThread(states)) {
      return false;
    }
    boolean fair = true;
    for (int state : states) {
      if ((fairMonitors && !graph.obliged(state).stream().allMatch(moved::get))
          || chanceCanLeave(state)) {
        unfair.set(state);
        fair = false;
      }
    }
    return fair;
  }

  /** Whether some thread is obliged to move in all these states, and never does. */
  private boolean neglectsAThread(IntList states) {
    int threads = graph.machine().threadCount();
    for (int thread = stirred.nextClearBit(0);
        thread < threads;
        thread = stirred.nextClearBit(thread + 1)) {
      if (graph.local(states.getInt(0), thread).isNeverBlocked()) {
        return true;
      }
    }
    BitSet neglected = graph.obliged(states.getInt(0));
    neglected.andNot(moved);
    for (int index = 1; index < states.size() && !neglected.isEmpty(); index++) {
      neglected.and(graph.obliged(states.getInt(index)));
    }
    return !neglected.isEmpty();
  }

  /**
   * A loop that needs the same luck for ever ends with probability 1: luck in a draw, or where
   * monitors are fair, in the race for a lock of the JDK's. No loop can keep the clock still.
   */
  private boolean chanceCanLeave(int state) {
    if (graph.watchesClock(state)) {
      return true;
    }
    for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
      if (serves(edge)
          && (components.of(graph.target(edge)) != components.of(state) || !region.follows(edge))
          && needsLuck(graph.local(state, StepFlags.thread(graph.label(edge))))) {
        return true;
      }
    }
    return false;
  }

  private boolean needsLuck(LocalState local) {
    return local.isDrawing() || (fairMonitors && local.isAcquiring());
  }

  private boolean serves(int edge) {
    return StepFlags.has(graph.label(edge), StepFlags.OLDEST);
  }

  private int threadOf(int edge) {
    return StepFlags.thread(graph.label(edge));
  }

  /**
   * Takes the required edge, then serves each thread still owed a step, and returns to the entry.
   */
  private IntList loop() {
    Region inside = region.where(state -> components.of(state) == components.of(entry));
    IntList loop = new IntArrayList();
    extend(inside, loop, edge -> StepFlags.has(graph.label(edge), requiredLabel));
    while (!owed(loop).isEmpty()) {
      BitSet owed = owed(loop);
      extend(inside, loop, edge -> owed.intersects(settledBy(edge)));
    }
    if (endOf(loop) != entry) {
      extend(inside, loop, edge -> graph.target(edge) == entry);
    }
    return loop;
  }

  private BitSet owed(IntList loop) {
    BitSet owed = graph.obliged(entry);
    if (fairMonitors) {
      loop.forEach(edge -> owed.or(graph.obliged(graph.target(edge))));
    }
    loop.forEach(edge -> owed.andNot(settledBy(edge)));
    return owed;
  }

  /** The thread that an edge serves, and those that it excuses by blocking them. */
  private BitSet settledBy(int edge) {
    BitSet settled = new BitSet();
    if (!fairMonitors) {
      settled.set(0, graph.machine().threadCount());
      settled.andNot(graph.obliged(graph.target(edge)));
    }
    if (serves(edge)) {
      settled.set(threadOf(edge));
    }
    return settled;
  }

  private void extend(Region inside, IntList loop, IntPredicate wanted) {
    loop.addAll(
        inside
            .shortestPath(endOf(loop), edge -> inside.follows(edge) && wanted.test(edge))
            .orElseThrow());
  }

  private int endOf(IntList loop) {
    return loop.isEmpty() ? entry : graph.target(loop.getInt(loop.size() - 1));
  }
}
