package io.lockstress.algorithms.timestamps;

/**
 * A label is a thread's index and n bits, which makes n * 2^n labels (Herlihy and Shavit, exercise
 * 5b). Each pair of threads shares two bits: the higher index is later exactly when they agree.
 */
public final class CompactTimestamps extends Timestamps {
  public CompactTimestamps(int threads) {
    super(threads);
  }

  @Override
  int laterThanOthers(int[] seen, int me) {
    int label = 0;
    for (int other = 0; other < seen.length; other++) {
      int theirs = bit(seen[other], me);
      label |= (other < me ? theirs : 1 - theirs) << other;
    }
    return label;
  }

  @Override
  boolean earlier(int label, int thread, int otherLabel, int other) {
    return (bit(label, other) == bit(otherLabel, thread)) == (thread < other);
  }

  private static int bit(int label, int index) {
    return (label >> index) & 1;
  }
}
