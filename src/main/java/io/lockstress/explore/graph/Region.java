package io.lockstress.explore.graph;

import io.lockstress.explore.machine.StepFlags;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Optional;
import java.util.function.IntPredicate;

/** A part of a state graph: the expanded states and the edges that two tests accept. */
public final class Region implements Digraph {
  private final StateGraph graph;
  private final BitSet states = new BitSet();
  private final BitSet labels;

  /** Each test is asked once about each state or label, since a walk would ask at every edge. */
  public Region(StateGraph graph, IntPredicate states, IntPredicate labels) {
    this(graph, states, new BitSet());
    StepFlags.all(graph.machine().threadCount()).filter(labels).forEach(this.labels::set);
  }

  private Region(StateGraph graph, IntPredicate wanted, BitSet labels) {
    this.graph = graph;
    this.labels = labels;
    for (int state = graph.size() - 1; state >= 0; state--) {
      if (graph.isExpanded(state) && wanted.test(state)) {
        states.set(state);
      }
    }
  }

  /** The part of it with these states. */
  public Region where(IntPredicate wanted) {
    return new Region(graph, state -> contains(state) && wanted.test(state), labels);
  }

  public StateGraph graph() {
    return graph;
  }

  @Override
  public int size() {
    return graph.size();
  }

  @Override
  public int firstEdge(int state) {
    return graph.firstEdge(state);
  }

  @Override
  public int endEdge(int state) {
    return graph.endEdge(state);
  }

  @Override
  public int target(int edge) {
    return graph.target(edge);
  }

  @Override
  public BitSet nodes() {
    return states;
  }

  public boolean contains(int state) {
    return states.get(state);
  }

  @Override
  public boolean allows(int edge) {
    return labels.get(graph.label(edge));
  }

  public boolean follows(int edge) {
    return allows(edge) && contains(graph.target(edge));
  }

  /** The shortest way within the region that ends with a wanted edge, which may lead out of it. */
  public Optional<IntList> shortestPath(int from, IntPredicate wantedEdge) {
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
