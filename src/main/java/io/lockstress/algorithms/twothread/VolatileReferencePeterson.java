package io.lockstress.algorithms.twothread;

/** Peterson's lock with a common slip: the array's reference is volatile, its elements are not. */
public final class VolatileReferencePeterson {
  private volatile boolean[] flag = new boolean[2];
  private volatile int victim;

  public void lock(int me) {
    flag[me] = true;
    victim = me;
    while (flag[1 - me] && victim == me) {}
  }

  public void unlock(int me) {
    flag[me] = false;
  }
}
