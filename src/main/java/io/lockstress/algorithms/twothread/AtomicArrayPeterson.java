package io.lockstress.algorithms.twothread;

import java.util.concurrent.atomic.AtomicIntegerArray;

/** Peterson's lock (1981) with its flags in an atomic array, whose elements are volatile. */
public final class AtomicArrayPeterson {
  private final AtomicIntegerArray flag = new AtomicIntegerArray(2);
  private volatile int victim;

  public void lock(int me) {
    flag.set(me, 1);
    victim = me;
    while (flag.get(1 - me) == 1 && victim == me) {}
  }

  public void unlock(int me) {
    flag.set(me, 0);
  }
}
