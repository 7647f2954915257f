package io.lockstress.explore.graph;

import io.lockstress.explore.machine.StepFlags;
import io.lockstress.explore.machine.TimeoutPolicy;
import it.unimi.dsi.fastutil.ints.Int2LongLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Finds where only the passing of time can change anything: every thread is blocked or goes round
 * in a loop, so no step leads out of the component. The nearest timeout ends there.
 */
final class Quiescence {
  private Quiescence() {}

  /** For each state at a standstill that has a step waiting, how long the threads stand still. */
  static Int2LongMap in(StateGraph graph) {
    Int2LongMap waits = new Int2LongLinkedOpenHashMap();
    Components components =
        new Components(
            new Region(
                graph,
                state -> !graph.isStale(state),
                label -> !StepFlags.has(label, StepFlags.SPURIOUS)));
    components.forEach(
        (component, states) -> {
          long nearest = nearestDelay(graph, states);
          if (nearest != TimeoutPolicy.NOTHING_WAITS
              && states.intStream().noneMatch(state -> canLeave(graph, components, state))) {
            states
                .intStream()
                .filter(state -> graph.nearestDelay(state) == nearest)
                .forEach(state -> waits.put(state, nearest));
          }
        });
    return waits;
  }

  private static long nearestDelay(StateGraph graph, IntList states) {
    return states.intStream().mapToLong(graph::nearestDelay).min().orElseThrow();
  }

  private static boolean canLeave(StateGraph graph, Components components, int state) {
    for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
      if (isCertain(graph, state, edge)
          && components.of(graph.target(edge)) != components.of(state)) {
        return true;
      }
    }
    return graph.machine().hasWrongGuess(graph.content(state));
  }

  /** Nobody can count on a spurious step, or on a thread that may stay away. */
  static boolean isCertain(StateGraph graph, int state, int edge) {
    return !StepFlags.has(graph.label(edge), StepFlags.SPURIOUS)
        && !graph.local(state, StepFlags.thread(graph.label(edge))).isResting();
  }
}
