package io.lockstress.explore.standins;

import java.util.random.RandomGenerator;

/**
 * Random numbers, whatever their seed. A draw from a few values tries each, and any other tries its
 * least and its greatest, which is enough where it only sets a delay.
 */
final class RandomStandIn {
  private static final int FEW = 16;

  private RandomStandIn() {}

  static void init(RandomGenerator source) {}

  static void init(RandomGenerator source, long seed) {}

  static boolean nextBoolean(RandomGenerator source) {
    return Primitives.draw(2) == 1;
  }

  static int nextInt(RandomGenerator source) {
    return Primitives.draw(2) == 0 ? Integer.MIN_VALUE : Integer.MAX_VALUE;
  }

  static int nextInt(RandomGenerator source, int bound) {
    return nextInt(source, 0, bound);
  }

  static int nextInt(RandomGenerator source, int origin, int bound) {
    return (int) nextLong(source, origin, bound);
  }

  static long nextLong(RandomGenerator source) {
    return Primitives.draw(2) == 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
  }

  static long nextLong(RandomGenerator source, long bound) {
    return nextLong(source, 0, bound);
  }

  static long nextLong(RandomGenerator source, long origin, long bound) {
    if (origin >= bound) {
      throw new IllegalArgumentException("a random number was drawn from an empty range");
    }
    long values = bound - origin;
    if (values > 0 && values <= FEW) {
      return origin + Primitives.draw((int) values);
    }
    return Primitives.draw(2) == 0 ? origin : bound - 1;
  }

  static double nextDouble(RandomGenerator source) {
    return random();
  }

  /** This one stands in for {@link Math#random}. */
  static double random() {
    return Primitives.draw(2) == 0 ? 0 : Math.nextDown(1.0);
  }
}
