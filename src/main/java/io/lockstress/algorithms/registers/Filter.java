package io.lockstress.algorithms.registers;

import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * The Filter lock (Peterson, 1981): n - 1 waiting rooms, each of which holds one thread back.
 * Starvation-free, yet a slow waiter can be overtaken any number of times.
 */
public final class Filter {
  private final int threads;
  private final AtomicIntegerArray level;
  private final AtomicIntegerArray victim;

  public Filter(int threads) {
    this.threads = threads;
    level = new AtomicIntegerArray(threads);
    victim = new AtomicIntegerArray(threads);
  }

  public void lock(int me) {
    for (int room = 1; room < threads; room++) {
      level.set(me, room);
      victim.set(room, me);
      while (anotherReached(room, me) && victim.get(room) == me) {}
    }
  }

  public void unlock(int me) {
    level.set(me, 0);
  }

  private boolean anotherReached(int room, int me) {
    for (int other = 0; other < threads; other++) {
      if (other != me && level.get(other) >= room) {
        return true;
      }
    }
    return false;
  }
}
