package io.lockstress.explore.graph;

import io.lockstress.explore.machine.StepFlags;
import io.lockstress.explore.machine.WindowMachine;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/**
 * Finds the states that a single thread can come back to. On a cycle of the whole graph, each
 * thread that moves is in such a state, so this small graph rules out most of the large one.
 */
public final class ThreadLoops implements Digraph {
  private final StateGraph graph;
  private final IntArrayList firstEdges = new IntArrayList();
  private final IntArrayList targets = new IntArrayList();
  private final BitSet looping = new BitSet();

  /** The thread states that must be left, and are never reached again. */
  private final BitSet passing = new BitSet();

  public ThreadLoops(StateGraph graph) {
    this.graph = graph;
    WindowMachine machine = graph.machine();
    for (int id = 0; id < machine.localCount(); id++) {
      int from = id;
      firstEdges.add(targets.size());
      machine
          .local(id)
          .forEachNext(
              next -> {
                targets.add(next);
                if (next == from) {
                  looping.set(from);
                }
              });
    }
    firstEdges.add(targets.size());
    new Components(this)
        .forEach(
            (component, members) -> {
              if (members.size() > 1) {
                members.forEach(looping::set);
              }
            });
    for (int id = 0; id < machine.localCount(); id++) {
      passing.set(id, !looping.get(id) && machine.local(id).isNeverBlocked());
    }
  }

  /** False if each step that the graph has from this state leaves every cycle. */
  public boolean mayBeOnCycle(int state) {
    for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
      if (looping.get(graph.localId(state, StepFlags.thread(graph.label(edge))))) {
        return true;
      }
    }
    return false;
  }

  /** False if some thread is owed a step that would leave every cycle. */
  public boolean mayBeOnFairCycle(int state) {
    for (int thread = 0; thread < graph.machine().threadCount(); thread++) {
      if (passing.get(graph.localId(state, thread))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int size() {
    return firstEdges.size() - 1;
  }

  @Override
  public BitSet nodes() {
    BitSet all = new BitSet();
    all.set(0, size());
    return all;
  }

  @Override
  public int firstEdge(int node) {
    return firstEdges.getInt(node);
  }

  @Override
  public int endEdge(int node) {
    return firstEdges.getInt(node + 1);
  }

  @Override
  public int target(int edge) {
    return targets.getInt(edge);
  }

  @Override
  public boolean allows(int edge) {
    return true;
  }
}
