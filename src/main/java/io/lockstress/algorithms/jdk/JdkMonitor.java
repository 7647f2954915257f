package io.lockstress.algorithms.jdk;

/** A {@code synchronized} block, as a control. It cannot be split into lock and unlock. */
public final class JdkMonitor {
  public synchronized void runLocked(Runnable criticalSection) {
    criticalSection.run();
  }
}
