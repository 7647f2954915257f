package io.lockstress.algorithms.counters;

/** The racy counter with its two steps inside the object's monitor. */
public final class SynchronizedCounter {
  private long value;

  public synchronized long getAndIncrement() {
    return value++;
  }
}
