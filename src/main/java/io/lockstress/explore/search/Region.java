package io.lockstress.explore.search;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Collections;
import java.util.Optional;
import java.util.function.IntPredicate;

/** A part of a state graph: the expanded states and the edges that two tests accept. */
record Region(StateGraph graph, IntPredicate states, IntPredicate labels) {
  boolean contains(int state) {
    return graph.isExpanded(state) && states.test(state);
  }

  boolean follows(int edge) {
    return labels.test(graph.label(edge)) && contains(graph.target(edge));
  }

  /** The shortest way within the region that ends with a wanted edge, which may lead out of it. */
  Optional<IntList> shortestPath(int from, IntPredicate wantedEdge) {
    Int2IntMap cameBy = new Int2IntOpenHashMap();
    Int2IntMap cameFrom = new Int2IntOpenHashMap();
    IntArrayFIFOQueue queue = new IntArrayFIFOQueue();
    queue.enqueue(from);
    while (!queue.isEmpty()) {
      int state = queue.dequeueInt();
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        if (wantedEdge.test(edge)) {
          IntList path = new IntArrayList(new int[] {edge});
          for (int at = state; at != from; at = cameFrom.get(at)) {
            path.add(cameBy.get(at));
          }
          Collections.reverse(path);
          return Optional.of(path);
        }
        int target = graph.target(edge);
        if (follows(edge) && target != from && !cameBy.containsKey(target)) {
          cameBy.put(target, edge);
          cameFrom.put(target, state);
          queue.enqueue(target);
        }
      }
    }
    return Optional.empty();
  }
}
