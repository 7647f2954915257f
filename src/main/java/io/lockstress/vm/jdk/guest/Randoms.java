package io.lockstress.vm.jdk.guest;

import io.lockstress.results.Difference;
import io.lockstress.vm.Reduction;
import io.lockstress.vm.ThreadTable;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.random.RandomGenerator;

/**
 * Random numbers. A generator with no seed can give any value, and the search tries several. One
 * with a seed gives its real values. A loop that draws those for ever would have no end of states,
 * so a search that meets one starts again, with seeds that are ignored after a few draws.
 */
final class Randoms {
  private static final int SEEDED_DRAWS = 8;

  /** No bell curve gives a number this far from its mean in practice. */
  private static final int DEVIATIONS = 8;

  /** Counts down, as the actors count up. */
  private static int drawnAlone;

  private Randoms() {}

  @JdkModel("java.util.Random")
  static final class RandomModel {
    boolean jvmUnseeded;

    @JdkModel.Original("<init>")
    native void construct(long seed);

    @JdkModel.Original("setSeed")
    native void realSetSeed(long seed);

    @JdkModel.Original("nextInt")
    native int realInt();

    @JdkModel.Original("nextInt")
    native int realInt(int bound);

    @JdkModel.Original("nextLong")
    native long realLong();

    @JdkModel.Original("nextBoolean")
    native boolean realBoolean();

    @JdkModel.Original("nextDouble")
    native double realDouble();

    @JdkModel.Original("nextFloat")
    native float realFloat();

    @JdkModel.Named("<init>")
    void constructUnseeded() {
      Class<?> type = Memory.classOf(this);
      boolean subclass = type != Random.class && type != ThreadLocalRandom.class;
      construct(subclass ? Host.identityOf(this) : 0);
      jvmUnseeded = true;
      if (subclass) {
        Host.meet(Difference.RANDOM_SUBCLASS);
      }
    }

    @JdkModel.Original("nextGaussian")
    native double realGaussian();

    double nextGaussian() {
      return isFree(this) ? anyGaussian() : realGaussian();
    }

    void setSeed(long seed) {
      realSetSeed(seed);
      jvmUnseeded = false;
    }

    int nextInt() {
      return isFree(this) ? anyInt() : realInt();
    }

    int nextInt(int bound) {
      return bound > 0 && isFree(this) ? (int) between(this, 0, bound) : realInt(bound);
    }

    long nextLong() {
      return isFree(this) ? anyLong() : realLong();
    }

    boolean nextBoolean() {
      return isFree(this) ? Host.draw(2) == 1 : realBoolean();
    }

    double nextDouble() {
      long greatest = (1L << 53) - 1;
      return isFree(this)
          ? (isPause(this) ? greatest : across(0, greatest)) * 0x1.0p-53
          : realDouble();
    }

    float nextFloat() {
      return isFree(this) ? across(0, (1 << 24) - 1) * 0x1.0p-24f : realFloat();
    }
  }

  @JdkModel("java.util.SplittableRandom")
  static final class SplittableModel {
    boolean jvmUnseeded;

    @JdkModel.Original("<init>")
    native void construct(long seed);

    @JdkModel.Original("nextInt")
    native int realInt();

    @JdkModel.Original("nextLong")
    native long realLong();

    @JdkModel.Named("<init>")
    void constructUnseeded() {
      construct(0);
      jvmUnseeded = true;
    }

    @JdkModel.Original("split")
    native SplittableModel realSplit();

    SplittableModel split() {
      return jvmUnseeded ? new SplittableModel() : realSplit();
    }

    int nextInt() {
      return isFree(this) ? anyInt() : realInt();
    }

    long nextLong() {
      return isFree(this) ? anyLong() : realLong();
    }
  }

  @JdkModel("java.util.concurrent.ThreadLocalRandom")
  static final class ThreadLocalModel {
    static void localInit() {}

    /** The JDK's concurrent maps and adders spread their counts by this hash of the thread. */
    static int getProbe() {
      return Scheduler.threadIndex() + 1;
    }

    static int advanceProbe(int probe) {
      return getProbe();
    }

    static int nextSecondarySeed() {
      return anyInt() | 1 << Short.SIZE;
    }

    int nextInt() {
      return anyInt();
    }

    long nextLong() {
      return anyLong();
    }
  }

  @JdkModel("jdk.internal.util.random.RandomSupport")
  static final class SupportModel {
    @JdkModel.Original("boundedNextInt")
    static native int realInt(RandomGenerator source, int bound);

    @JdkModel.Original("boundedNextInt")
    static native int realInt(RandomGenerator source, int origin, int bound);

    @JdkModel.Original("boundedNextLong")
    static native long realLong(RandomGenerator source, long bound);

    @JdkModel.Original("boundedNextLong")
    static native long realLong(RandomGenerator source, long origin, long bound);

    @JdkModel.Original("computeNextGaussian")
    static native double realGaussian(RandomGenerator source);

    @JdkModel.Original("computeNextExponential")
    static native double realExponential(RandomGenerator source);

    static double computeNextGaussian(RandomGenerator source) {
      return isFree(source) ? anyGaussian() : realGaussian(source);
    }

    static double computeNextExponential(RandomGenerator source) {
      return isFree(source) ? 2 * (anyGaussian() + DEVIATIONS) : realExponential(source);
    }

    static int boundedNextInt(RandomGenerator source, int bound) {
      return isFree(source) ? (int) between(source, 0, bound) : realInt(source, bound);
    }

    static int boundedNextInt(RandomGenerator source, int origin, int bound) {
      return origin < bound && isFree(source)
          ? (int) between(source, origin, bound)
          : realInt(source, origin, bound);
    }

    static long boundedNextLong(RandomGenerator source, long bound) {
      return isFree(source) ? between(source, 0, bound) : realLong(source, bound);
    }

    static long boundedNextLong(RandomGenerator source, long origin, long bound) {
      return origin < bound && isFree(source)
          ? between(source, origin, bound)
          : realLong(source, origin, bound);
    }
  }

  @JdkModel("java.util.UUID")
  static final class UuidModel {
    static UUID randomUUID() {
      Host.meet(Difference.RANDOM_UUIDS);
      long bits = neverBefore();
      return new UUID(bits << Short.SIZE | 0x4000, bits >>> 2 | Long.MIN_VALUE);
    }
  }

  /** Bits that never repeat. Each thread counts its own, so that asking is no race. */
  static long neverBefore() {
    long number = Scheduler.isAlone() ? --drawnAlone : Memory.note(Randoms.class) + 1L;
    if (number > 0) {
      Memory.setNote(Randoms.class, (int) number);
    }
    return (number * ThreadTable.MAX_THREADS + Scheduler.threadIndex()) * 0x9E3779B97F4A7C15L;
  }

  private static boolean isFree(Object source) {
    Class<?> type = source.getClass();
    if (type != Random.class && type != SplittableRandom.class) {
      return type == ThreadLocalRandom.class;
    }
    if (isUnseeded(source)) {
      return true;
    }
    if (Scheduler.isAlone()) {
      return false;
    }
    int draws = Memory.note(source);
    if (Scheduler.take(Reduction.REAL_SEEDS)) {
      Host.noteSeededDraw(draws);
    } else if (draws == SEEDED_DRAWS) {
      Host.meet(Host.drawsAPause() ? Difference.LONGEST_PAUSES : Difference.RANDOM_SEED_IGNORED);
      return true;
    }
    Memory.setNote(source, draws + 1);
    return false;
  }

  private static boolean isUnseeded(Object source) {
    return source instanceof ThreadLocalRandom
        || (source instanceof RandomModel random && random.jvmUnseeded)
        || (source instanceof SplittableModel splittable && splittable.jvmUnseeded);
  }

  /**
   * For a free draw. Any pause can overrun, so the longest stands for the one that a seed gives.
   */
  private static boolean isPause(Object source) {
    return !isUnseeded(source) && Host.drawsAPause();
  }

  /** The JDK's ways to draw one reject the ends of a range, which may be all that is tried. */
  private static double anyGaussian() {
    return across(-DEVIATIONS << 20, DEVIATIONS << 20) * 0x1.0p-20;
  }

  private static int anyInt() {
    return (int) across(Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  private static long anyLong() {
    return across(Long.MIN_VALUE, Long.MAX_VALUE);
  }

  /** Low numbers are tried before middle ones, as each may be the length of a spin. */
  private static long between(Object source, long origin, long bound) {
    if (isPause(source)) {
      return bound - 1;
    }
    int steps = Host.stepsAcross(bound - 1 - origin);
    int step = Host.draw(steps + 1);
    return step == steps ? bound - 1 : origin + step;
  }

  /** A number with no bound is scaled or cut down later, so both its high and low bits vary. */
  private static long across(long least, long greatest) {
    int steps = Host.stepsAcross(greatest - least);
    long oddStride = (Long.divideUnsigned(greatest - least, steps) - 1) | 1;
    int step = Host.draw(steps + 1);
    return step == steps ? greatest : least + step * oddStride;
  }
}
