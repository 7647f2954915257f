package io.lockstress.explore.standins;

import java.util.random.RandomGenerator;

/** Random numbers, whatever their seed. */
final class RandomStandIn {
  private RandomStandIn() {}

  static void init(RandomGenerator source) {}

  static void init(RandomGenerator source, long seed) {}

  static boolean nextBoolean(RandomGenerator source) {
    return Primitives.draw(2) == 1;
  }

  static int nextInt(RandomGenerator source) {
    return (int) across(Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  static int nextInt(RandomGenerator source, int bound) {
    return nextInt(source, 0, bound);
  }

  static int nextInt(RandomGenerator source, int origin, int bound) {
    return (int) nextLong(source, origin, bound);
  }

  static long nextLong(RandomGenerator source) {
    return across(Long.MIN_VALUE, Long.MAX_VALUE);
  }

  static long nextLong(RandomGenerator source, long bound) {
    return nextLong(source, 0, bound);
  }

  static long nextLong(RandomGenerator source, long origin, long bound) {
    if (origin >= bound) {
      throw new IllegalArgumentException("a random number was drawn from an empty range");
    }
    // Low numbers are tried before middle ones, as each may be the length of a spin.
    int steps = Primitives.stepsAcross(bound - 1 - origin);
    int step = Primitives.draw(steps + 1);
    return step == steps ? bound - 1 : origin + step;
  }

  static double nextDouble(RandomGenerator source) {
    return random();
  }

  /** This one stands in for {@link Math#random}. */
  static double random() {
    return across(0, (1L << 53) - 1) * 0x1.0p-53;
  }

  /** A number with no bound is scaled or cut down later, so both its high and low bits vary. */
  private static long across(long least, long greatest) {
    int steps = Primitives.stepsAcross(greatest - least);
    long oddStride = (Long.divideUnsigned(greatest - least, steps) - 1) | 1;
    int step = Primitives.draw(steps + 1);
    return step == steps ? greatest : least + step * oddStride;
  }
}
