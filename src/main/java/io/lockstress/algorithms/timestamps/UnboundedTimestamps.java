package io.lockstress.algorithms.timestamps;

/** The Bakery's labels: one more than the greatest. They grow without end. */
public final class UnboundedTimestamps extends Timestamps {
  public UnboundedTimestamps(int threads) {
    super(threads);
  }

  @Override
  int laterThanOthers(int[] seen, int me) {
    int max = 0;
    for (int label : seen) {
      max = Math.max(max, label);
    }
    return max + 1;
  }

  @Override
  boolean earlier(int label, int thread, int otherLabel, int other) {
    return label < otherLabel || (label == otherLabel && thread < other);
  }
}
