package io.lockstress.explore.standins;

import java.util.concurrent.locks.AbstractQueuedSynchronizer;

/**
 * Waiting for a JDK lock or semaphore by trying again, in place of queueing and parking. The real
 * queue is interpreted for two threads; for three it has tens of millions of states.
 */
final class SynchronizerStandIn extends AbstractQueuedSynchronizer {
  private static final long serialVersionUID = 1;

  private SynchronizerStandIn() {}

  static void acquire(AbstractQueuedSynchronizer synchronizer, int amount) {
    while (!Primitives.asStandIn(synchronizer).tryAcquire(amount)) {}
  }

  static void acquireInterruptibly(AbstractQueuedSynchronizer synchronizer, int amount)
      throws InterruptedException {
    do {
      ThreadStandIn.throwIfInterrupted();
    } while (!Primitives.asStandIn(synchronizer).tryAcquire(amount));
  }

  static void acquireShared(AbstractQueuedSynchronizer synchronizer, int amount) {
    while (Primitives.asStandIn(synchronizer).tryAcquireShared(amount) < 0) {}
  }

  static void acquireSharedInterruptibly(AbstractQueuedSynchronizer synchronizer, int amount)
      throws InterruptedException {
    do {
      ThreadStandIn.throwIfInterrupted();
    } while (Primitives.asStandIn(synchronizer).tryAcquireShared(amount) < 0);
  }
}
