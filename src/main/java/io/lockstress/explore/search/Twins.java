package io.lockstress.explore.search;

import io.lockstress.explore.machine.DeadCells;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;

/**
 * Lets a state stand for all that differ from it only in dead cells. Every state of the graph is
 * still a real one, and so is the best path to it: only some other edges end at a twin.
 */
final class Twins {
  private final StateTable table;
  private final DeadCells dead;

  /** For each such edge: its start, its end, and the memory that its step really leaves. */
  private final IntArrayList edges = new IntArrayList();

  private boolean begun;

  Twins(StateTable table, DeadCells dead) {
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
    BitSet changed = new BitSet();
    for (int state = table.size() - 1; state >= 0; state--) {
      int each = state;
      if (!begun || dead.hasAny(part -> table.part(each, part), locals)) {
        changed.set(state);
      }
    }
    begun = true;
    table.refile(changed, dead);
    BitSet wrong = new BitSet();
    for (int at = 0; at < edges.size(); at += 3) {
      int twin = edges.getInt(at + 1);
      if (changed.get(twin) && !dead.allows(table.get(twin), edges.getInt(at + 2))) {
        wrong.set(edges.getInt(at));
      }
    }
    forgetEdgesFrom(wrong);
    return IntArrayList.toList(wrong.stream());
  }

  private void forgetEdgesFrom(BitSet states) {
    int kept = 0;
    for (int at = 0; at < edges.size(); at += 3) {
      if (!states.get(edges.getInt(at))) {
        System.arraycopy(edges.elements(), at, edges.elements(), kept, 3);
        kept += 3;
      }
    }
    edges.size(kept);
  }
}
