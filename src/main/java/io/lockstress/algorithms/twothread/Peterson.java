package io.lockstress.algorithms.twothread;

/**
 * Peterson's lock (1981) on scalar fields: flags to exclude, a victim to break ties.
 * Starvation-free and first come, first served, provided that no read overtakes the two writes
 * before it.
 */
public final class Peterson {
  private volatile boolean flag0;
  private volatile boolean flag1;
  private volatile int victim;

  public void lock(int me) {
    if (me == 0) {
      flag0 = true;
      victim = 0;
      while (flag1 && victim == 0) {}
    } else {
      flag1 = true;
      victim = 1;
      while (flag0 && victim == 1) {}
    }
  }

  public void unlock(int me) {
    if (me == 0) {
      flag0 = false;
    } else {
      flag1 = false;
    }
  }
}
