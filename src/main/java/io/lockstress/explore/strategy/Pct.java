package io.lockstress.explore.strategy;

import io.lockstress.vm.ThreadState;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;

/**
 * Probabilistic concurrency testing, by Burckhardt, Kothari, Musuvathi and Nagarakatte. Each thread
 * has a random priority, and at a few random steps the one that is running drops to the bottom.
 */
final class Pct implements Strategy {
  private final ToIntFunction<ThreadState> keys;
  private final ChangePoints drops;
  private final Int2IntMap dropped = new Int2IntOpenHashMap();
  private final int salt;

  /** How many more times a thread is ranked again because it has come to another place. */
  private int changesOfKey;

  /** Whether main goes before all others until it drops, so that many threads are ready at once. */
  private boolean mainLeads;

  private int lowest;
  private int running = -1;
  private int runningKey;

  /** The best rank among the threads that could run instead. */
  private long rankOfRival = Long.MIN_VALUE;

  private Pct(
      SplittableRandom random, int steps, ToIntFunction<ThreadState> keys, int changesOfKey) {
    this.keys = keys;
    this.changesOfKey = changesOfKey;
    drops = new ChangePoints(random, ChangePoints.few(random), steps);
    salt = random.nextInt();
    mainLeads = random.nextBoolean();
  }

  static Pct byThread(SplittableRandom random, int steps) {
    return new Pct(random, steps, thread -> thread.index, 0);
  }

  /** The priorities belong to places in the user's code, so a hundred like threads count as one. */
  static Pct byPlace(SplittableRandom random, int steps) {
    return new Pct(random, steps, ThreadState::site, 1_000);
  }

  @Override
  public Turn before(ThreadState thread) {
    if (drops.next()) {
      yields(thread);
      return Turn.PREEMPTED;
    }
    if (changesOfKey == 0 || keys.applyAsInt(thread) == runningKey) {
      return Turn.GOES_ON;
    }
    changesOfKey--;
    runningKey = keys.applyAsInt(thread);
    return rankOf(thread) > rankOfRival ? Turn.GOES_ON : Turn.PREEMPTED;
  }

  @Override
  public ThreadState choose(List<ThreadState> enabled) {
    ThreadState best = enabled.get(0);
    long bestRank = Long.MIN_VALUE;
    rankOfRival = Long.MIN_VALUE;
    for (ThreadState thread : enabled) {
      long rank = rankOf(thread);
      rankOfRival = Math.max(rankOfRival, Math.min(rank, bestRank));
      if (rank > bestRank) {
        best = thread;
        bestRank = rank;
      }
    }
    running = best.index;
    runningKey = keys.applyAsInt(best);
    return best;
  }

  private long rankOf(ThreadState thread) {
    if (mainLeads && thread.index == 0) {
      return Long.MAX_VALUE;
    }
    int key = keys.applyAsInt(thread);
    long priority = dropped.getOrDefault(key, hash(key));
    return priority << Integer.SIZE
        | (thread.index == running ? Integer.MAX_VALUE : hash(thread.index));
  }

  @Override
  public void yields(ThreadState thread) {
    dropped.put(keys.applyAsInt(thread), --lowest);
    running = -1;
    mainLeads &= thread.index != 0;
  }

  private int hash(int key) {
    return HashCommon.murmurHash3(key ^ salt) >>> 1;
  }
}
