package io.lockstress.algorithms.registers;

import java.util.concurrent.atomic.AtomicIntegerArray;

/** One bit a thread, the least possible (Burns, 1981). Lower indices win, so others can starve. */
public final class BurnsOneBit {
  private final AtomicIntegerArray bit;

  public BurnsOneBit(int threads) {
    bit = new AtomicIntegerArray(threads);
  }

  public void lock(int me) {
    do {
      bit.set(me, 1);
    } while (gaveWayToLower(me));
    for (int higher = me + 1; higher < bit.length(); higher++) {
      while (bit.get(higher) == 1) {}
    }
  }

  public void unlock(int me) {
    bit.set(me, 0);
  }

  private boolean gaveWayToLower(int me) {
    for (int lower = 0; lower < me; lower++) {
      if (bit.get(lower) == 1) {
        bit.set(me, 0);
        while (bit.get(lower) == 1) {}
        return true;
      }
    }
    return false;
  }
}
