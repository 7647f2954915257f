package io.lockstress.algorithms.registers;

import java.util.concurrent.atomic.AtomicIntegerArray;

/** Lamport's fast mutex (1987): a constant number of steps when alone. Can starve. */
public final class LamportFast {
  private static final int NOBODY = -1;
  private final AtomicIntegerArray trying;
  private volatile int last;
  private volatile int gate = NOBODY;

  public LamportFast(int threads) {
    trying = new AtomicIntegerArray(threads);
  }

  public void lock(int me) {
    while (!attempt(me)) {
      while (gate != NOBODY) {}
    }
  }

  public void unlock(int me) {
    gate = NOBODY;
    trying.set(me, 0);
  }

  private boolean attempt(int me) {
    trying.set(me, 1);
    last = me;
    if (gate != NOBODY) {
      trying.set(me, 0);
      return false;
    }
    gate = me;
    if (last == me) {
      return true;
    }
    trying.set(me, 0);
    for (int other = 0; other < trying.length(); other++) {
      while (trying.get(other) == 1) {}
    }
    return gate == me;
  }
}
