package io.lockstress.explore.strategy;

import java.util.SplittableRandom;

/** A few steps of an execution, drawn at its start. */
final class ChangePoints {
  private final int[] points;
  private int passed;
  private int step;

  ChangePoints(SplittableRandom random, int count, int steps) {
    points = random.ints(count, 0, steps).sorted().distinct().toArray();
  }

  /** Counts a step, and returns whether it is one of them. */
  boolean next() {
    boolean hit = passed < points.length && points[passed] == step++;
    passed += hit ? 1 : 0;
    return hit;
  }

  /** How many preemptions an execution gets. Most faults need few. */
  static int few(SplittableRandom random) {
    int[] counts = {0, 1, 1, 1, 2, 2, 3, 8};
    return counts[random.nextInt(counts.length)];
  }
}
