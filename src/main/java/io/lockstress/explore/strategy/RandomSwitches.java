package io.lockstress.explore.strategy;

import io.lockstress.vm.ThreadState;
import java.util.List;
import java.util.SplittableRandom;

/** A thread runs until it blocks or is preempted, and then any other takes over. */
final class RandomSwitches implements Strategy {
  /** More would only slow a long execution down. */
  private static final int MANY = 200;

  private final SplittableRandom random;
  private final ChangePoints preemptions;
  private int last = -1;
  private boolean lastGoesOn;

  private RandomSwitches(SplittableRandom random, int count, int steps) {
    this.random = random;
    preemptions = new ChangePoints(random, count, steps);
  }

  static RandomSwitches few(SplittableRandom random, int steps) {
    return new RandomSwitches(random, ChangePoints.few(random), steps);
  }

  static RandomSwitches many(SplittableRandom random, int steps) {
    return new RandomSwitches(random, Math.min(MANY, steps >> random.nextInt(4)), steps);
  }

  @Override
  public Turn before(ThreadState running) {
    if (preemptions.next()) {
      yields(running);
      return Turn.PREEMPTED;
    }
    return Turn.GOES_ON;
  }

  @Override
  public ThreadState choose(List<ThreadState> enabled) {
    int position = enabled.size() - 1;
    while (position >= 0 && enabled.get(position).index != last) {
      position--;
    }
    if (position < 0) {
      position = random.nextInt(enabled.size());
    } else if (!lastGoesOn && enabled.size() > 1) {
      position = (position + 1 + random.nextInt(enabled.size() - 1)) % enabled.size();
    }
    // A thread that has yielded while it alone could run still owes the others a turn.
    lastGoesOn |= enabled.get(position).index != last;
    last = enabled.get(position).index;
    return enabled.get(position);
  }

  @Override
  public void yields(ThreadState thread) {
    lastGoesOn = false;
  }
}
