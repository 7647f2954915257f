package io.lockstress.explore.strategy;

import io.lockstress.vm.Heap;
import io.lockstress.vm.ThreadState;
import io.lockstress.vm.ThreadTable;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;

/**
 * Notices when a thread goes round in circles, which it does if it comes back to a state while
 * memory is the same. Looking at a state takes a pause, so that is done at few steps.
 */
final class Spins {
  private static final int FIRST_LOOK = 32;
  private static final int GROWTH = 4;
  private static final int LOOKS_AT_ONE_SITE = 3;

  private final Heap heap;
  private final LongSet seen = new LongOpenHashSet();

  /**
   * For each thread: where it is looked at, how many more times, and when another site is tried.
   */
  private final int[] sites = new int[ThreadTable.MAX_THREADS];

  private final int[] looksLeft = new int[ThreadTable.MAX_THREADS];
  private final int[] countdowns = new int[ThreadTable.MAX_THREADS];
  private final int[] intervals = new int[ThreadTable.MAX_THREADS];

  Spins(Heap heap) {
    this.heap = heap;
  }

  /** Is told each step that a thread comes to again. */
  boolean wantsToLook(int thread, int site) {
    if (++countdowns[thread] > Math.max(FIRST_LOOK, intervals[thread])) {
      intervals[thread] = Math.min(Runner.MOST_STEPS_IN_A_ROW / 2, GROWTH * countdowns[thread]);
      countdowns[thread] = 0;
      sites[thread] = site;
      looksLeft[thread] = LOOKS_AT_ONE_SITE;
    }
    return site == sites[thread] && looksLeft[thread] > 0;
  }

  /** Looks at a paused thread, and returns whether it has been like this before. */
  boolean repeats(ThreadState thread) {
    long state =
        (long) (31 * thread.freeze().hashCode() + heap.privateStores()) << Integer.SIZE
            | Integer.toUnsignedLong(heap.fingerprint());
    boolean repeats = !seen.add(state);
    looksLeft[thread.index] = repeats ? LOOKS_AT_ONE_SITE : looksLeft[thread.index] - 1;
    if (repeats) {
      countdowns[thread.index] = 0;
      intervals[thread.index] = 0;
    }
    return repeats;
  }
}
