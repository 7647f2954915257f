package io.lockstress.explore.standins;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/**
 * A {@code ReentrantLock} as what it promises to be: a monitor, with a wait set for each condition.
 * The monitor is not the lock's own, which code may also synchronize on.
 */
final class ReentrantLockStandIn {
  private ReentrantLockStandIn() {}

  static void lock(ReentrantLock lock) {
    Primitives.reenter(Primitives.syncOf(lock), 1);
  }

  static void lockInterruptibly(ReentrantLock lock) throws InterruptedException {
    ThreadStandIn.throwIfInterrupted();
    lock(lock);
  }

  static boolean tryLock(ReentrantLock lock) {
    Object monitor = Primitives.syncOf(lock);
    if (Primitives.depth(monitor) == 0 && !Primitives.seize(monitor)) {
      return false;
    }
    Primitives.deepen(monitor);
    return true;
  }

  static boolean tryLock(ReentrantLock lock, long time, TimeUnit unit) throws InterruptedException {
    ThreadStandIn.throwIfInterrupted();
    return tryLock(lock);
  }

  static void unlock(ReentrantLock lock) {
    Primitives.exit(Primitives.syncOf(lock));
  }

  static int getHoldCount(ReentrantLock lock) {
    return Primitives.depth(Primitives.syncOf(lock));
  }

  static boolean isHeldByCurrentThread(ReentrantLock lock) {
    return getHoldCount(lock) > 0;
  }

  static boolean isLocked(ReentrantLock lock) {
    return Primitives.read(Primitives.syncOf(lock), Primitives.MONITOR) != 0;
  }

  static Condition newCondition(ReentrantLock lock) {
    return new ConditionStandIn(Primitives.syncOf(lock));
  }
}
