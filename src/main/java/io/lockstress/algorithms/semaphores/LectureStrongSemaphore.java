package io.lockstress.algorithms.semaphores;

/**
 * Waiters take numbers and are served in order. One flaw remains: a waiter that wakes before its
 * turn goes back to sleep, and nobody wakes it when the turn comes.
 */
public class LectureStrongSemaphore {
  int count;
  int arrived;
  int served;

  public LectureStrongSemaphore(int permits) {
    count = permits;
  }

  public synchronized void down() throws InterruptedException {
    int mine = arrived++;
    while (count == 0 || served != mine) {
      wait();
    }
    served++;
    count--;
  }

  public synchronized void up() {
    count++;
    notifyAll();
  }
}
