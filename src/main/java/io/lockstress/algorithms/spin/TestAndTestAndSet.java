package io.lockstress.algorithms.spin;

import java.util.concurrent.atomic.AtomicBoolean;

/** Test-and-set that waits by reading (Rudolph and Segall, 1984), which spares the cache line. */
public final class TestAndTestAndSet {
  private final AtomicBoolean held = new AtomicBoolean();

  public void lock() {
    do {
      while (held.get()) {}
    } while (held.getAndSet(true));
  }

  public void unlock() {
    held.set(false);
  }
}
