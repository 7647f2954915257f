package io.lockstress.explore.search;

import io.lockstress.explore.machine.Labels;
import io.lockstress.explore.machine.Local;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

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
    return find(graph, graph::awaitsProgress, label -> true, Labels.OLDEST, true);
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
    IntPredicate certain = labels.and(label -> !Labels.has(label, Labels.SPURIOUS));
    Optional<Witness> any = within(new Region(graph, states, certain), requiredLabel, fairMonitors);
    return any.isEmpty()
        ? any
        : within(
                new Region(
                    graph, states, certain.and(label -> !Labels.has(label, Labels.REORDERED))),
                requiredLabel,
                fairMonitors)
            .or(() -> any);
  }

  /** A component that is unfair only in some of its states is searched again without them. */
  private static Optional<Witness> within(Region region, int requiredLabel, boolean fairMonitors) {
    BitSet accepted = new BitSet();
    IntStream.range(0, region.graph().size()).filter(region::contains).forEach(accepted::set);
    while (true) {
      BitSet unfair = new BitSet();
      Optional<Witness> found =
          new FairCycles(
                  new Region(region.graph(), accepted::get, region.labels()),
                  requiredLabel,
                  fairMonitors,
                  unfair)
              .nearest();
      if (found.isPresent() || unfair.isEmpty()) {
        return found;
      }
      accepted.andNot(unfair);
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
    int alwaysObliged = -1;
    int moved = 0;
    boolean hasRequired = false;
    for (int index = 0; index < states.size(); index++) {
      int state = states.getInt(index);
      alwaysObliged &= graph.obliged(state);
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        if (components.of(graph.target(edge)) == component && region.follows(edge)) {
          moved |= served(edge);
          hasRequired |= Labels.has(graph.label(edge), requiredLabel);
        }
      }
    }
    if (!hasRequired || (alwaysObliged & ~moved) != 0) {
      return false;
    }
    boolean fair = true;
    for (int state : states) {
      if ((fairMonitors && (graph.obliged(state) & ~moved) != 0) || chanceCanLeave(state)) {
        unfair.set(state);
        fair = false;
      }
    }
    return fair;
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
      if (served(edge) != 0
          && (components.of(graph.target(edge)) != components.of(state) || !region.follows(edge))
          && needsLuck(graph.local(state, Labels.thread(graph.label(edge))))) {
        return true;
      }
    }
    return false;
  }

  private boolean needsLuck(Local local) {
    return local.isDrawing() || (fairMonitors && local.isAcquiring());
  }

  private int served(int edge) {
    return Labels.has(graph.label(edge), Labels.OLDEST) ? 1 << Labels.thread(graph.label(edge)) : 0;
  }

  /**
   * Takes the required edge, then serves each thread still owed a step, and returns to the entry.
   */
  private IntList loop() {
    Region inside =
        new Region(graph, state -> components.of(state) == components.of(entry), region.labels());
    IntList loop = new IntArrayList();
    extend(inside, loop, edge -> Labels.has(graph.label(edge), requiredLabel));
    while (owed(loop) != 0) {
      int owed = owed(loop);
      extend(inside, loop, edge -> (owed & (served(edge) | excused(edge))) != 0);
    }
    if (endOf(loop) != entry) {
      extend(inside, loop, edge -> graph.target(edge) == entry);
    }
    return loop;
  }

  private int owed(IntList loop) {
    int obliged = graph.obliged(entry);
    int settled = 0;
    for (int edge : loop) {
      obliged |= fairMonitors ? graph.obliged(graph.target(edge)) : 0;
      settled |= served(edge) | excused(edge);
    }
    return obliged & ~settled;
  }

  private int excused(int edge) {
    return fairMonitors ? 0 : ~graph.obliged(graph.target(edge));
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
