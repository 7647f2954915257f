package io.lockstress.algorithms.twothread;

/** The threads alternate. Excludes, but a turn that is not taken is never passed on. */
public final class StrictTurns {
  private volatile int turn;

  public void lock(int me) {
    while (turn != me) {}
  }

  public void unlock(int me) {
    turn = 1 - me;
  }
}
