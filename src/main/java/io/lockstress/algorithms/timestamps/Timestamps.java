package io.lockstress.algorithms.timestamps;

import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * A timestamp system (Herlihy and Shavit, 2.7): a thread scans every label, and then takes one that
 * is later than the others'. Subclasses say what labels are.
 */
public abstract class Timestamps {
  private final AtomicIntegerArray labels;

  Timestamps(int threads) {
    labels = new AtomicIntegerArray(threads);
  }

  /** Scans and labels in one step, as a sequential system requires. */
  public synchronized void label(int me) {
    scanThenLabel(me);
  }

  public final boolean precedes(int thread, int other) {
    int[] seen = scan();
    return earlier(seen[thread], thread, seen[other], other);
  }

  final void scanThenLabel(int me) {
    labels.set(me, laterThanOthers(scan(), me));
  }

  private int[] scan() {
    int[] seen = new int[labels.length()];
    for (int thread = 0; thread < seen.length; thread++) {
      seen[thread] = labels.get(thread);
    }
    return seen;
  }

  abstract int laterThanOthers(int[] seen, int me);

  abstract boolean earlier(int label, int thread, int otherLabel, int other);
}
