package io.lockstress.explore.search;

import io.lockstress.explore.machine.Local;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * Says which thread runs in one sampled execution. Each thread, or each place in the user's code,
 * has a random priority, and at a few random steps the one that is running drops to the bottom.
 * That is probabilistic concurrency testing, by Burckhardt, Kothari, Musuvathi and Nagarakatte.
 */
final class Priorities {
  private enum Style {
    /** A thread runs until it blocks or drops, so the drops are the only preemptions. */
    FEW_PREEMPTIONS,
    /** Like threads share their priorities, so a hundred of them count for no more than one. */
    BY_PLACE,
    BY_THREAD
  }

  /**
   * How many drops an execution has. The few come first, and the last is one in every few steps.
   */
  private static final int[] DROPS = {0, 1, 2, 1, 3, 0, 1, 2, 8, Integer.MAX_VALUE};

  private static final int STEPS_BETWEEN_MANY_DROPS = 6;

  private final SplittableRandom random;
  private final Style style;
  private final int salt;
  private final boolean dropsOften;
  private final BitSet dropsAt = new BitSet();
  private final Int2IntMap dropped = new Int2IntOpenHashMap();

  /** Whether main goes before all others until it drops, so that many threads are ready at once. */
  private boolean mainLeads;

  private int lowest;
  private int running = -1;
  private int runningKey;
  private boolean moved;

  /** For the execution with that number, which is expected to have about so many steps. */
  Priorities(int execution, int steps, SplittableRandom random) {
    this.random = random;
    style = Style.values()[execution % Style.values().length];
    int drops = DROPS[execution / Style.values().length % DROPS.length];
    dropsOften = drops == Integer.MAX_VALUE;
    random.ints(dropsOften ? 0 : drops, 0, steps).forEach(dropsAt::set);
    salt = random.nextInt();
    mainLeads = random.nextBoolean();
  }

  /** The highest goes first. */
  long rankOf(Local local) {
    int thread = local.thread.index;
    if (style == Style.FEW_PREEMPTIONS ? thread == running : mainLeads && thread == 0) {
      return Long.MAX_VALUE;
    }
    int key = keyOf(local);
    long priority = dropped.getOrDefault(key, hash(key));
    return priority << Integer.SIZE | (thread == running ? Integer.MAX_VALUE : hash(thread));
  }

  /** Is told each step, with the state that it has left its thread in. */
  void ran(int step, Local after) {
    moved = running != after.thread.index || runningKey != keyOf(after);
    running = after.thread.index;
    runningKey = keyOf(after);
    if (dropsAt.get(step) || (dropsOften && random.nextInt(STEPS_BETWEEN_MANY_DROPS) == 0)) {
      drop(after);
    }
  }

  /** Whether this thread has just run, and ranks as it did before that step. */
  boolean isUnchangedFor(Local local) {
    return running == local.thread.index && !moved;
  }

  void drop(Local local) {
    dropped.put(keyOf(local), --lowest);
    running = -1;
    mainLeads &= local.thread.index != 0;
  }

  private int keyOf(Local local) {
    return style == Style.BY_PLACE ? local.site() : local.thread.index;
  }

  private int hash(int key) {
    return HashCommon.murmurHash3(key ^ salt) >>> 1;
  }
}
