package io.lockstress.explore.strategy;

import java.util.List;
import java.util.SplittableRandom;

/** The strategies that samples take in turn. */
final class Strategies {
  private interface Factory {
    /** For an execution that is expected to have about so many steps that count. */
    Strategy start(SplittableRandom random, int steps);
  }

  private static final List<Factory> ALL =
      List.of(RandomSwitches::few, Pct::byPlace, Pct::byThread, RandomSwitches::many);

  private Strategies() {}

  static Strategy start(int sample, SplittableRandom random, int steps, boolean deviates) {
    Strategy strategy = ALL.get(sample % ALL.size()).start(random, steps);
    return deviates ? new DelayedAccesses(strategy, random, steps) : strategy;
  }
}
