package io.lockstress.algorithms.registers;

import java.util.concurrent.atomic.AtomicIntegerArray;

/** Filter with its top rooms cut off. A victim still waits for any one thread ahead of it. */
public final class NaiveLExclusion {
  private final int rooms;
  private final AtomicIntegerArray level;
  private final AtomicIntegerArray victim;

  public NaiveLExclusion(int threads, int capacity) {
    rooms = threads - capacity;
    level = new AtomicIntegerArray(threads);
    victim = new AtomicIntegerArray(threads);
  }

  public void lock(int me) {
    for (int room = 1; room <= rooms; room++) {
      level.set(me, room);
      victim.set(room, me);
      for (int other = 0; other < level.length(); other++) {
        while (other != me && level.get(other) >= room && victim.get(room) == me) {}
      }
    }
  }

  public void unlock(int me) {
    level.set(me, 0);
  }
}
