package io.lockstress.algorithms.twothread;

import java.util.concurrent.atomic.AtomicIntegerArray;

/** Waits until the other flag is down, then raises its own. Both threads can pass the wait. */
public final class CheckThenSet {
  private final AtomicIntegerArray flag = new AtomicIntegerArray(2);

  public void lock(int me) {
    while (flag.get(1 - me) == 1) {}
    flag.set(me, 1);
  }

  public void unlock(int me) {
    flag.set(me, 0);
  }
}
