package io.lockstress.algorithms.registers;

/** The Filter lock with volatile array references, which leave every element plain. */
public final class VolatileReferenceFilter {
  private final int threads;
  private volatile int[] level;
  private volatile int[] victim;

  public VolatileReferenceFilter(int threads) {
    this.threads = threads;
    level = new int[threads];
    victim = new int[threads];
  }

  public void lock(int me) {
    for (int room = 1; room < threads; room++) {
      level[me] = room;
      victim[room] = me;
      for (int other = 0; other < threads; other++) {
        while (other != me && level[other] >= room && victim[room] == me) {}
      }
    }
  }

  public void unlock(int me) {
    level[me] = 0;
  }
}
