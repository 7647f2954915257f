package io.lockstress.algorithms.registers;

/**
 * One register for two threads, which the covering argument of Burns and Lynch (1993) rules out: a
 * write that was about to happen erases every sign of the thread inside.
 */
public final class TooFewRegisters {
  private static final int NOBODY = -1;
  private volatile int owner = NOBODY;

  public void lock(int me) {
    do {
      while (owner != NOBODY) {}
      owner = me;
    } while (owner != me);
  }

  public void unlock(int me) {
    owner = NOBODY;
  }
}
