package io.lockstress.algorithms.registers;

import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Filter for up to {@code capacity} threads at once (Herlihy and Shavit, exercise 4). A victim
 * waits only while its room is over-full, so a few threads halted inside do not block it.
 */
public final class LExclusion {
  private final int threads;
  private final int capacity;
  private final AtomicIntegerArray level;
  private final AtomicIntegerArray victim;

  public LExclusion(int threads, int capacity) {
    this.threads = threads;
    this.capacity = capacity;
    level = new AtomicIntegerArray(threads);
    victim = new AtomicIntegerArray(threads);
  }

  public void lock(int me) {
    for (int room = 1; room <= threads - capacity; room++) {
      level.set(me, room);
      victim.set(room, me);
      while (othersAtOrAbove(room, me) >= threads - room && victim.get(room) == me) {}
    }
  }

  public void unlock(int me) {
    level.set(me, 0);
  }

  private int othersAtOrAbove(int room, int me) {
    int count = 0;
    for (int other = 0; other < threads; other++) {
      if (other != me && level.get(other) >= room) {
        count++;
      }
    }
    return count;
  }
}
