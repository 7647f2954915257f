package io.lockstress.algorithms.twothread;

import java.util.concurrent.atomic.AtomicIntegerArray;

/** Flags alone (Herlihy and Shavit, 2.3). Excludes, but deadlocks when both arrive together. */
public final class LockOne {
  private final AtomicIntegerArray flag = new AtomicIntegerArray(2);

  public void lock(int me) {
    flag.set(me, 1);
    while (flag.get(1 - me) == 1) {}
  }

  public void unlock(int me) {
    flag.set(me, 0);
  }
}
