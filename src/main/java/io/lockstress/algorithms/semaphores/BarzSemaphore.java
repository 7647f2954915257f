package io.lockstress.algorithms.semaphores;

/**
 * A counting semaphore from two binary ones (Barz, 1983). The gate is open while permits remain.
 */
public final class BarzSemaphore {
  private final WeakSemaphore mutex = new WeakSemaphore(1);
  private final WeakSemaphore gate;
  private int count;

  public BarzSemaphore(int permits) {
    count = permits;
    gate = new WeakSemaphore(Math.min(permits, 1));
  }

  public void down() throws InterruptedException {
    gate.down();
    mutex.down();
    if (--count > 0) {
      gate.up();
    }
    mutex.up();
  }

  public void up() throws InterruptedException {
    mutex.down();
    if (++count == 1) {
      gate.up();
    }
    mutex.up();
  }
}
