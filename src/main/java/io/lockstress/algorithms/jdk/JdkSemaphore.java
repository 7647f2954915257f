package io.lockstress.algorithms.jdk;

import java.util.concurrent.Semaphore;

/** The JDK's semaphore, as a control. */
public final class JdkSemaphore {
  private final Semaphore semaphore;

  public JdkSemaphore(int permits) {
    semaphore = new Semaphore(permits);
  }

  public void down() {
    semaphore.acquireUninterruptibly();
  }

  public void up() {
    semaphore.release();
  }
}
