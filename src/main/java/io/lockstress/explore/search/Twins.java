package io.lockstress.explore.search;

import io.lockstress.explore.machine.DeadCells;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Lets a state stand for all that differ from it only in dead cells. Every state of the graph is
 * still a real one, and so is the best path to it: only some other edges end at a twin.
 */
final class Twins {
  private final StateGraph graph;
  private final DeadCells dead;
  private final StateTable keys;
  private final IntArrayList stateOfKey = new IntArrayList();

  /** For each state, the live places by which it was last filed. */
  private final IntArrayList filedBy = new IntArrayList();

  /** The states that have an edge to a twin. */
  private final BitSet merging = new BitSet();

  private final BitSet exact = new BitSet();

  Twins(StateGraph graph, DeadCells dead, int width) {
    this.graph = graph;
    this.dead = dead;
    keys = new StateTable(width + 1);
  }

  /** A twin of a new state, or else the next free number, under which it has been filed. */
  int standIn(int from, int[] content) {
    int live = dead.liveIn(part -> content[part]);
    int state = file(filedBy.size(), content, live);
    if (state < filedBy.size() && !exact.get(from)) {
      merging.set(from);
      return state;
    }
    filedBy.add(live);
    return filedBy.size() - 1;
  }

  /** Returns the first state that was filed with its key. */
  private int file(int state, int[] content, int live) {
    if (live == DeadCells.UNKNOWN) {
      return state;
    }
    int[] key = dead.keyOf(content, live);
    int known = keys.find(key);
    if (known >= 0) {
      return stateOfKey.getInt(known);
    }
    keys.add(key);
    stateOfKey.add(state);
    return state;
  }

  /** After futures have grown: the states with an edge whose end may no longer be a twin. */
  IntList refile() {
    BitSet changed = new BitSet();
    for (int state = 0; state < filedBy.size(); state++) {
      int[] content = graph.content(state);
      int live = dead.liveIn(part -> content[part]);
      if (filedBy.set(state, live) != live) {
        changed.set(state);
        file(state, content, live);
      }
    }
    return IntArrayList.toList(
        merging.stream()
            .filter(
                state ->
                    IntStream.range(graph.firstEdge(state), graph.endEdge(state))
                        .map(graph::target)
                        .anyMatch(changed::get)));
  }

  BitSet merging() {
    return merging;
  }

  /** From its next expansion on, each edge of this state ends where its step really leads. */
  void makeExact(int state) {
    exact.set(state);
    merging.clear(state);
  }
}
