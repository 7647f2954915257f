package io.lockstress.algorithms.bakery;

import java.util.concurrent.atomic.AtomicLongArray;

/** A Bakery that assumes distinct numbers. Drawing one takes several steps, so they are not. */
public class NoTieBreakBakery {
  private final AtomicLongArray number;

  public NoTieBreakBakery(int threads) {
    number = new AtomicLongArray(threads);
  }

  public void lock(int me) {
    long mine = draw(me);
    for (int other = 0; other < number.length(); other++) {
      while (other != me && holdsUpTo(other, mine)) {}
    }
  }

  public void unlock(int me) {
    number.set(me, 0);
  }

  long draw(int me) {
    long mine = Labels.max(number) + 1;
    number.set(me, mine);
    return mine;
  }

  private boolean holdsUpTo(int other, long limit) {
    long theirs = number.get(other);
    return theirs != 0 && theirs <= limit;
  }
}
