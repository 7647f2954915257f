package io.lockstress.explore.graph;

import it.unimi.dsi.fastutil.ints.IntList;

/**
 * An execution, as edges from the start.
 *
 * @param loopStart where the part that repeats for ever begins, or -1
 * @param end the last state
 */
public record Witness(IntList edges, int loopStart, int end) {
  public static Witness reaching(StateGraph graph, int state) {
    return new Witness(graph.pathTo(state), -1, state);
  }

  public static Witness looping(StateGraph graph, int entry, IntList loop) {
    IntList edges = graph.pathTo(entry);
    int loopStart = edges.size();
    edges.addAll(loop);
    return new Witness(edges, loopStart, entry);
  }

  public Schedule scheduleIn(StateGraph graph) {
    return new Schedule(graph.stepsAlong(edges), loopStart, IntList.of(graph.content(end)));
  }
}
