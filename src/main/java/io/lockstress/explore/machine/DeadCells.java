package io.lockstress.explore.machine;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Finds the cells of shared memory that no thread will read again, by the threads' futures. States
 * that differ only there have the same executions. Without this, all that a pool does as it shuts
 * down would be searched once for each shape in which its tasks have left their data.
 */
public final class DeadCells {
  /** In place of a set of live places, where some thread's future is not known yet. */
  public static final int UNKNOWN = Local.UNKNOWN;

  private final int count;
  private final ThreadStates threads;
  private final Memories memories;
  private final Numbering<BitSet> sets = new Numbering<>(new Object2IntOpenHashMap<>());
  private final List<long[]> words = new ArrayList<>();
  private final Long2IntMap unions = new Long2IntOpenHashMap();

  DeadCells(int count, ThreadStates threads, Memories memories) {
    this.count = count;
    this.threads = threads;
    this.memories = memories;
    unions.defaultReturnValue(UNKNOWN);
  }

  /** The number of the set of places that some thread may still read. */
  public int liveIn(IntUnaryOperator state) {
    int live = UNKNOWN;
    for (int thread = 0; thread < count; thread++) {
      Local local = threads.get(state.applyAsInt(thread));
      if (local.future == null) {
        return UNKNOWN;
      } else if (local.reads == UNKNOWN) {
        local.reads = numberOf(local.future.placesRead());
      }
      live = thread == 0 || live == local.reads ? local.reads : union(live, local.reads);
    }
    return live;
  }

  /** The state without its dead cells, followed by {@code live}. */
  public int[] keyOf(int[] state, int live) {
    int[] key = Arrays.copyOf(state, state.length + 1);
    key[count] = memories.keepOnly(state[count], words.get(live));
    key[state.length] = live;
    return key;
  }

  private int union(int one, int other) {
    long pair = (long) one << Integer.SIZE | other;
    int known = unions.get(pair);
    if (known == UNKNOWN) {
      BitSet both = (BitSet) sets.get(one).clone();
      both.or(sets.get(other));
      known = numberOf(both);
      unions.put(pair, known);
    }
    return known;
  }

  private int numberOf(BitSet places) {
    int number = sets.numberOf(places);
    if (number == words.size()) {
      words.add(places.toLongArray());
    }
    return number;
  }
}
