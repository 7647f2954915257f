package io.lockstress.algorithms.twothread;

/** A victim alone (Herlihy and Shavit, 2.3). Excludes, but only the other's arrival lets one in. */
public final class LockTwo {
  private volatile int victim;

  public void lock(int me) {
    victim = me;
    while (victim == me) {}
  }

  public void unlock(int me) {}
}
