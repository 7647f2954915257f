package io.lockstress.algorithms.counters;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** The racy counter with its two steps inside a lock (Herlihy and Shavit, 2.2). */
public final class LockedCounter {
  private final Lock lock = new ReentrantLock();
  private long value;

  public long getAndIncrement() {
    lock.lock();
    try {
      return value++;
    } finally {
      lock.unlock();
    }
  }
}
