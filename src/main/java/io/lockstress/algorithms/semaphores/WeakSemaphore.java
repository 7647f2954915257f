package io.lockstress.algorithms.semaphores;

/** A semaphore whose waiters sleep, and race for the permit when woken. Can starve. */
public final class WeakSemaphore {
  private int count;

  public WeakSemaphore(int permits) {
    count = permits;
  }

  public synchronized void down() throws InterruptedException {
    while (count == 0) {
      wait();
    }
    count--;
  }

  public synchronized void up() {
    count++;
    notifyAll();
  }
}
