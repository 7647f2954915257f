package io.lockstress.explore.machine;

import java.util.stream.IntStream;

/** The bits that describe a step from one state to the next. */
public final class StepFlags {
  private static final int THREAD = 0xFF;

  /** The thread's oldest pending access took effect, which fairness guarantees in the end. */
  public static final int OLDEST = 1 << 8;

  /**
   * A spurious failure or wake-up, or a merging of blocks, which may happen but cannot be counted
   * on.
   */
  public static final int SPURIOUS = 1 << 9;

  public static final int REORDERED = 1 << 10;
  public static final int ARRIVED = 1 << 11;
  public static final int ENTERED = 1 << 12;

  private StepFlags() {}

  /** Every label that a step of so many threads could have. */
  public static IntStream all(int threads) {
    return IntStream.range(0, threads * 2 * ENTERED / OLDEST)
        .map(index -> index / threads * OLDEST | index % threads);
  }

  public static int thread(int label) {
    return label & THREAD;
  }

  public static boolean has(int label, int bit) {
    return (label & bit) != 0;
  }
}
