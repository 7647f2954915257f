package io.lockstress.algorithms.spin;

/** The blocking, re-entrant lock that a thin lock inflates to. It is born held. */
final class Mutex {
  private int owner;
  private int depth;

  Mutex(int owner, int depth) {
    this.owner = owner;
    this.depth = depth;
  }

  synchronized void lock(int me) {
    while (depth > 0 && owner != me) {
      try {
        wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException(e);
      }
    }
    owner = me;
    depth++;
  }

  synchronized void unlock() {
    if (--depth == 0) {
      notifyAll();
    }
  }
}
