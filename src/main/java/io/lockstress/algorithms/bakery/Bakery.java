package io.lockstress.algorithms.bakery;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;

/** The Bakery lock with a flag and a label (Herlihy and Shavit, 2.6). First come, first served. */
public class Bakery {
  private final AtomicIntegerArray flag;
  final AtomicLongArray label;

  public Bakery(int threads) {
    flag = new AtomicIntegerArray(threads);
    label = new AtomicLongArray(threads);
  }

  public void lock(int me) {
    flag.set(me, 1);
    long mine = Labels.max(label) + 1;
    label.set(me, mine);
    for (int other = 0; other < flag.length(); other++) {
      while (other != me
          && flag.get(other) == 1
          && Labels.precedes(label.get(other), other, mine, me)) {}
    }
  }

  public void unlock(int me) {
    flag.set(me, 0);
  }
}
