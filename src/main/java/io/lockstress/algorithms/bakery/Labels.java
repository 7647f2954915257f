package io.lockstress.algorithms.bakery;

import java.util.concurrent.atomic.AtomicLongArray;

/** The numbers that a bakery's customers hold, one a thread. */
final class Labels {
  private Labels() {}

  /** Reads one label at a time, so two threads can see the same maximum. */
  static long max(AtomicLongArray label) {
    long max = Long.MIN_VALUE;
    for (int thread = 0; thread < label.length(); thread++) {
      max = Math.max(max, label.get(thread));
    }
    return max;
  }

  /** The smaller label goes first, and on a tie the smaller index. */
  static boolean precedes(long label, int thread, long otherLabel, int otherThread) {
    return label < otherLabel || (label == otherLabel && thread < otherThread);
  }
}
