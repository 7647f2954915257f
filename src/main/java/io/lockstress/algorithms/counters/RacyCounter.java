package io.lockstress.algorithms.counters;

/** A counter that reads and then writes (Herlihy and Shavit, 2.2). Volatile cannot save it. */
public final class RacyCounter {
  private volatile long value;

  public long getAndIncrement() {
    long seen = value;
    value = seen + 1;
    return seen;
  }
}
