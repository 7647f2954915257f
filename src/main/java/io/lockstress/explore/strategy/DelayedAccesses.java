package io.lockstress.explore.strategy;

import io.lockstress.vm.ThreadState;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Adds a few deviations to another strategy. Under a weak model, a later access then overtakes a
 * store or a load, which waits while the other threads run. Many would bury the one that counts.
 */
final class DelayedAccesses implements Strategy {
  private static final int MOST = 3;

  private final Strategy threads;
  private final ChangePoints deviations;

  DelayedAccesses(Strategy threads, SplittableRandom random, int steps) {
    this.threads = threads;
    deviations = new ChangePoints(random, 1 + random.nextInt(MOST), steps);
  }

  @Override
  public Turn before(ThreadState running) {
    return deviations.next() ? Turn.DEVIATES : threads.before(running);
  }

  @Override
  public ThreadState choose(List<ThreadState> enabled) {
    return threads.choose(enabled);
  }

  @Override
  public void yields(ThreadState thread) {
    threads.yields(thread);
  }
}
