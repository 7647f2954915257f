package io.lockstress.algorithms.timestamps;

/** T(n) with others free to move between a scan and its label (Herlihy and Shavit, exercise 5a). */
public final class ConcurrentCycleTimestamps extends NestedCycleTimestamps {
  public ConcurrentCycleTimestamps(int threads) {
    super(threads);
  }

  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // The race under test.
  public void label(int me) {
    scanThenLabel(me);
  }
}
