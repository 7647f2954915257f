package io.lockstress.algorithms.semaphores;

/** A semaphore that retries under a lock until it finds a permit. Can starve. */
public final class BusySemaphore {
  private int count;

  public BusySemaphore(int permits) {
    count = permits;
  }

  public void down() {
    while (!tryDown()) {}
  }

  public synchronized void up() {
    count++;
  }

  private synchronized boolean tryDown() {
    if (count == 0) {
      return false;
    }
    count--;
    return true;
  }
}
