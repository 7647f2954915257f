package io.lockstress.algorithms.semaphores;

/** With threads waiting, {@code up} wakes them but keeps the permit, so they sleep again. */
public final class WrongStrongSemaphore extends LectureStrongSemaphore {
  public WrongStrongSemaphore(int permits) {
    super(permits);
  }

  @Override
  public synchronized void up() {
    if (served == arrived) {
      count++;
    } else {
      notifyAll();
    }
  }
}
