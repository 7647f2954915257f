package io.lockstress.explore.graph;

import io.lockstress.explore.reduce.DeadVariables;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;

/**
 * Lets a state stand for all that differ from it only in dead cells. Every state of the graph is
 * still a real one, and so is the best path to it: only some other edges end at a twin.
 */
final class EquivalentStates {
  private final StateTable table;
  private final DeadVariables dead;

  /** For each such edge: its start, its end, and the memory that its step really leaves. */
  private final Column edges = new Column();

  private boolean begun;

  EquivalentStates(StateTable table, DeadVariables dead) {
    this.table = table;
    this.dead = dead;
  }

  void noteEdge(int from, int twin, int memory) {
    edges.add(from);
    edges.add(twin);
    edges.add(memory);
  }

  /**
   * Takes in what the threads have shown of their futures, and returns the states with a false
   * edge.
   */
  IntList refile() {
    BitSet locals = dead.update();
    if (begun && locals.isEmpty()) {
      return IntList.of();
    }
    BitSet changed = Scans.matching(table.size(), state -> !begun || table.hasAny(state, locals));
    begun = true;
    table.refile(changed, dead);
    BitSet wrong = new BitSet();
    Scans.matching(
            edges.size() / 3,
            edge -> {
              int twin = edges.get(3 * edge + 1);
              return changed.get(twin) && !dead.allows(table.get(twin), edges.get(3 * edge + 2));
            })
        .stream()
        .forEach(edge -> wrong.set(edges.get(3 * edge)));
    if (!wrong.isEmpty()) {
      forgetEdgesFrom(wrong);
    }
    return IntArrayList.toList(wrong.stream());
  }

  private void forgetEdgesFrom(BitSet states) {
    int kept = 0;
    for (int at = 0; at < edges.size(); at += 3) {
      boolean stays = !states.get(edges.get(at));
      for (int part = at; stays && part < at + 3; part++) {
        edges.set(kept++, edges.get(part));
      }
    }
    edges.truncate(kept);
  }
}
