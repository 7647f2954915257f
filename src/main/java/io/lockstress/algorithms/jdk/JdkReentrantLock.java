package io.lockstress.algorithms.jdk;

import java.util.concurrent.locks.ReentrantLock;

/** The JDK's lock, as a control: an alarm here would be the harness's fault. */
public final class JdkReentrantLock {
  private final ReentrantLock lock = new ReentrantLock();

  public void lock() {
    lock.lock();
  }

  public void unlock() {
    lock.unlock();
  }
}
