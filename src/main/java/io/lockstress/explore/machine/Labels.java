package io.lockstress.explore.machine;

/** The bits that describe a step from one state to the next. */
public final class Labels {
  public static final int MAX_THREADS = 8;

  /** The thread's oldest pending access took effect, which fairness guarantees in the end. */
  public static final int OLDEST = 1 << 3;

  /**
   * A spurious failure or wake-up, or a merging of blocks, which may happen but cannot be counted
   * on.
   */
  public static final int SPURIOUS = 1 << 4;

  public static final int REORDERED = 1 << 5;
  public static final int ARRIVED = 1 << 6;
  public static final int ENTERED = 1 << 7;

  private Labels() {}

  public static int thread(int label) {
    return label & (MAX_THREADS - 1);
  }

  public static boolean has(int label, int bit) {
    return (label & bit) != 0;
  }
}
