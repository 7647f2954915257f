package io.lockstress.algorithms.semaphores;

/** The repair: a thread that has been served wakes the next in line. First come, first served. */
public final class StrongSemaphore extends LectureStrongSemaphore {
  public StrongSemaphore(int permits) {
    super(permits);
  }

  @Override
  public synchronized void down() throws InterruptedException {
    super.down();
    if (count > 0) {
      notifyAll();
    }
  }
}
