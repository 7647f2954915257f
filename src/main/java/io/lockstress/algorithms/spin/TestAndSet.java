package io.lockstress.algorithms.spin;

import java.util.concurrent.atomic.AtomicBoolean;

/** The test-and-set lock. Deadlock-free, but whoever swaps first wins, so it can starve. */
public final class TestAndSet {
  private final AtomicBoolean held = new AtomicBoolean();

  public void lock() {
    while (held.getAndSet(true)) {}
  }

  public void unlock() {
    held.set(false);
  }
}
