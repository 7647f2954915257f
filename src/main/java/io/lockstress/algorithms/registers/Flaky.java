package io.lockstress.algorithms.registers;

/** The Flaky lock (Herlihy and Shavit, exercise 1). Excludes, but can deadlock and starve. */
public final class Flaky {
  private volatile int turn;
  private volatile boolean busy;

  public void lock(int me) {
    do {
      do {
        turn = me;
      } while (busy);
      busy = true;
    } while (turn != me);
  }

  public void unlock(int me) {
    busy = false;
  }
}
