package io.lockstress.algorithms.timestamps;

/**
 * Labels on the graph T(n) (Israeli and Li, 1987): a cycle of three copies of T(n - 1). A label has
 * n - 1 ternary digits, kept here as decimal ones, and at the first difference d + 1 beats d, mod
 * 3.
 */
public class NestedCycleTimestamps extends Timestamps {
  private final int topPlace;

  public NestedCycleTimestamps(int threads) {
    super(threads);
    int place = 1;
    for (int digits = 1; digits < threads - 1; digits++) {
      place *= 10;
    }
    topPlace = place;
  }

  /** Follows the latest label down, and moves on to the next copy where this one is full. */
  @Override
  final int laterThanOthers(int[] seen, int me) {
    int latest = -1;
    for (int other = 0; other < seen.length; other++) {
      if (other != me && (latest < 0 || earlier(seen[latest], latest, seen[other], other))) {
        latest = other;
      }
    }
    int place = topPlace;
    for (int room = seen.length - 1; othersBeside(seen, me, seen[latest], place) < room; room--) {
      place /= 10;
    }
    int prefix = seen[latest] / place;
    return (prefix - prefix % 10 + (prefix % 10 + 1) % 3) * place;
  }

  @Override
  final boolean earlier(int label, int thread, int otherLabel, int other) {
    for (int place = topPlace; place > 0; place /= 10) {
      int digit = label / place % 10;
      int otherDigit = otherLabel / place % 10;
      if (digit != otherDigit) {
        return otherDigit == (digit + 1) % 3;
      }
    }
    return thread < other;
  }

  private static int othersBeside(int[] seen, int me, int label, int place) {
    int count = 0;
    for (int other = 0; other < seen.length; other++) {
      if (other != me && seen[other] / place == label / place) {
        count++;
      }
    }
    return count;
  }
}
