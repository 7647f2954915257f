package io.lockstress.algorithms.counters;

import java.util.concurrent.atomic.AtomicLong;

/** A counter whose read and write are one atomic instruction. */
public final class AtomicCounter {
  private final AtomicLong value = new AtomicLong();

  public long getAndIncrement() {
    return value.getAndIncrement();
  }
}
