package io.lockstress.algorithms.bakery;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;

/** The Bakery as Lamport wrote it (1974): nobody judges a thread that is still choosing. */
public final class LamportBakery {
  private final AtomicIntegerArray choosing;
  private final AtomicLongArray number;

  public LamportBakery(int threads) {
    choosing = new AtomicIntegerArray(threads);
    number = new AtomicLongArray(threads);
  }

  public void lock(int me) {
    choosing.set(me, 1);
    long mine = Labels.max(number) + 1;
    number.set(me, mine);
    choosing.set(me, 0);
    for (int other = 0; other < number.length(); other++) {
      if (other != me) {
        while (choosing.get(other) == 1) {}
        long theirs;
        do {
          theirs = number.get(other);
        } while (theirs != 0 && Labels.precedes(theirs, other, mine, me));
      }
    }
  }

  public void unlock(int me) {
    number.set(me, 0);
  }
}
