package io.lockstress.vm.jdk.guest;

import io.lockstress.vm.Reduction;
import io.lockstress.vm.Wait;

/**
 * The shortcuts for the JDK's own synchronizers, whose queue of waiters has tens of millions of
 * states with three threads. Here a waiter blocks on the state itself.
 */
final class Locks {
  private static final String STATE = "state";
  private static final String QUEUE = "jvmQueue";

  /** Where a hold count stops growing, so that a lock which is never released has few states. */
  private static final int MANY_HOLDS = 8;

  private Locks() {}

  static boolean unqueued() {
    return !Scheduler.isAlone() && Scheduler.take(Reduction.UNQUEUED_WAITERS);
  }

  static void throwIfInterrupted() throws InterruptedException {
    if (Threads.interruptible() != null) {
      Threads.throwIfInterrupted();
    }
  }

  /** Returns whether the state became right in time. */
  private static boolean awaitState(Synchronizer owner, Wait.Kind until, long nanos)
      throws InterruptedException {
    int found = Clock.await(owner, STATE, until, nanos, Threads.interruptible());
    if (found == Wait.GAVE_UP) {
      Threads.throwIfInterrupted();
    }
    return found != Wait.TIMED_OUT;
  }

  @JdkModel("java.util.concurrent.locks.AbstractQueuedSynchronizer$Node")
  static final class Node {}

  @JdkModel("java.util.concurrent.Semaphore$Sync")
  static class SemaphoreSync extends Synchronizer {}

  @JdkModel("java.util.concurrent.Semaphore$FairSync")
  static final class FairSemaphoreSync extends SemaphoreSync {
    @JdkModel.Original("tryAcquireShared")
    native int reallyTryAcquire(int permits);

    /** Even a thread that wants no permit waits behind the queue. */
    @Override
    int tryAcquireShared(int permits) {
      if (permits == 0) {
        Scheduler.withdraw(Reduction.UNQUEUED_WAITERS);
      }
      return reallyTryAcquire(permits);
    }
  }

  @JdkModel("java.util.concurrent.locks.ReentrantReadWriteLock$FairSync")
  static final class FairReadWriteSync extends ReadWriteSync {}

  @JdkModel("java.util.concurrent.CountDownLatch$Sync")
  static final class LatchSync extends Synchronizer {}

  @JdkModel("java.util.concurrent.locks.ReentrantReadWriteLock$Sync")
  static class ReadWriteSync extends Synchronizer {}

  @JdkModel("java.util.concurrent.ThreadPoolExecutor$Worker")
  static final class PoolWorker extends Synchronizer {}

  @JdkModel("java.util.concurrent.locks.ReentrantLock$FairSync")
  static final class FairSync extends LockSync {}

  @JdkModel("java.util.concurrent.locks.AbstractQueuedSynchronizer")
  static class Synchronizer {
    native int getState();

    native void setState(int state);

    native boolean compareAndSetState(int expected, int state);

    native boolean tryAcquire(int amount);

    native int tryAcquireShared(int amount);

    native boolean release(int amount);

    native void acquire(int amount);

    native boolean isHeldExclusively();

    @JdkModel.Original("acquire")
    native int acquireQueued(
        Node node, int amount, boolean shared, boolean interruptible, boolean timed, long time);

    @JdkModel.Original("tryAcquireNanos")
    native boolean acquireQueued(int amount, long nanos);

    @JdkModel.Original("tryAcquireSharedNanos")
    native boolean acquireSharedQueued(int amount, long nanos);

    final int acquire(
        Node node, int amount, boolean shared, boolean interruptible, boolean timed, long time)
        throws InterruptedException {
      if (!canRetry(amount)) {
        return acquireQueued(node, amount, shared, interruptible, timed, time);
      }
      if (interruptible) {
        return acquireByRetrying(shared, Clock.FOREVER) ? 1 : 0;
      }
      do {
        Clock.await(this, STATE, freeWhen(), Clock.FOREVER);
      } while (!attempt(shared));
      return 1;
    }

    final boolean tryAcquireNanos(int amount, long nanos) throws InterruptedException {
      return canRetryWithin(amount) ? attemptWithin(false, nanos) : acquireQueued(amount, nanos);
    }

    final boolean tryAcquireSharedNanos(int amount, long nanos) throws InterruptedException {
      return canRetryWithin(amount)
          ? attemptWithin(true, nanos)
          : acquireSharedQueued(amount, nanos);
    }

    /** A fair attempt can run out of time behind the queue, although what it wants is free. */
    private boolean canRetryWithin(int amount) {
      if (isFair()) {
        Scheduler.withdraw(Reduction.UNQUEUED_WAITERS);
      }
      return canRetry(amount);
    }

    /** A fair {@code ReentrantLock} keeps a queue of its own. */
    private boolean isFair() {
      return this instanceof FairSemaphoreSync || this instanceof FairReadWriteSync;
    }

    private boolean attemptWithin(boolean shared, long nanos) throws InterruptedException {
      throwIfInterrupted();
      return attempt(shared) || acquireByRetrying(shared, nanos);
    }

    private Wait.Kind freeWhen() {
      return this instanceof SemaphoreSync ? Wait.Kind.POSITIVE : Wait.Kind.ZERO;
    }

    /** A waiter for several permits holds up those behind it, which needs the real queue. */
    private boolean canRetry(int amount) {
      // Naps that add up let a thread know that others have reached their places in a fair queue.
      if ((this instanceof SemaphoreSync && amount != 1)
          || (isFair() && !Scheduler.take(Reduction.TIMELESS_NAPS))) {
        Scheduler.withdraw(Reduction.UNQUEUED_WAITERS);
      }
      return (this instanceof SemaphoreSync
              || this instanceof LatchSync
              || this instanceof ReadWriteSync
              || this instanceof PoolWorker)
          && unqueued();
    }

    private boolean acquireByRetrying(boolean shared, long nanos) throws InterruptedException {
      long mark = Clock.mark(nanos);
      for (long left = nanos; left > 0; left = Clock.left(nanos, mark)) {
        if (!awaitState(this, freeWhen(), left)) {
          return false;
        } else if (attempt(shared)) {
          return true;
        }
      }
      return false;
    }

    private boolean attempt(boolean shared) {
      return shared ? tryAcquireShared(1) >= 0 : tryAcquire(1);
    }
  }

  /** The state is 1 while the lock is held, and the holder keeps its own count. */
  @JdkModel("java.util.concurrent.locks.ReentrantLock$Sync")
  static class LockSync extends Synchronizer {
    /** The threads whose order is promised: signalled waiters, and all of a fair lock's. */
    volatile int jvmQueue;

    @JdkModel.Original("lock")
    native void realLock();

    @JdkModel.Original("lockInterruptibly")
    native void realLockInterruptibly();

    @JdkModel.Original("tryLock")
    native boolean realTryLock();

    @JdkModel.Original("tryLockNanos")
    native boolean realTryLockNanos(long nanos);

    @JdkModel.Original("isHeldExclusively")
    native boolean isReallyHeld();

    @JdkModel.Original("getHoldCount")
    native int realHoldCount();

    final void lock() {
      if (!unqueued()) {
        realLock();
      } else if (this instanceof FairSync && Memory.note(this) == 0) {
        seizeInTurn(joinQueue(Scheduler.threadIndex()), 1);
      } else {
        seize();
      }
    }

    final void lockInterruptibly() throws InterruptedException {
      if (this instanceof FairSync && Threads.interruptible() != null) {
        Scheduler.withdraw(Reduction.UNQUEUED_WAITERS);
      }
      if (!unqueued()) {
        realLockInterruptibly();
      } else if (Threads.interruptible() == null) {
        lock();
      } else {
        seizeWithin(Clock.FOREVER);
      }
    }

    final boolean tryLock() {
      return unqueued()
          ? counted(Memory.note(this) > 0 || compareAndSetState(0, 1))
          : realTryLock();
    }

    final boolean tryLockNanos(long nanos) throws InterruptedException {
      if (this instanceof FairSync) {
        Scheduler.withdraw(Reduction.UNQUEUED_WAITERS);
      }
      return unqueued() ? seizeWithin(nanos) : realTryLockNanos(nanos);
    }

    @Override
    boolean release(int amount) {
      if (!unqueued()) {
        return super.release(amount);
      }
      int holds = exact(requireHolds()) - amount;
      Memory.setNote(this, holds);
      if (holds == 0) {
        super.setState(0);
      }
      return holds == 0;
    }

    @Override
    final boolean isHeldExclusively() {
      return unqueued() ? Memory.note(this) > 0 : isReallyHeld();
    }

    final int getHoldCount() {
      return exact(unqueued() ? Memory.note(this) : realHoldCount());
    }

    @Override
    void setState(int holds) {
      if (holds == MANY_HOLDS - 1) {
        exact(getState());
      }
      super.setState(capped(holds));
    }

    private void seize() {
      if (Memory.note(this) == 0) {
        Clock.await(this, STATE, Wait.Kind.LOCK, Clock.FOREVER);
      }
      counted(true);
    }

    private boolean seizeWithin(long nanos) throws InterruptedException {
      throwIfInterrupted();
      return counted(
          Memory.note(this) > 0
              || (nanos > 0 ? awaitState(this, Wait.Kind.LOCK, nanos) : compareAndSetState(0, 1)));
    }

    private boolean counted(boolean seized) {
      Memory.setNote(this, seized ? capped(Memory.note(this) + 1) : 0);
      return seized;
    }

    /** Returns whether that thread is first. */
    boolean joinQueue(int thread) {
      return Scheduler.enqueue(this, QUEUE, thread) == 0;
    }

    void seizeInTurn(boolean isFirst, int holds) {
      if (!isFirst) {
        Threads.awaitSignalUninterruptibly();
      }
      seize();
      Memory.setNote(this, holds);
      int queue = Scheduler.dequeue(this, QUEUE);
      if (Scheduler.lengthOf(queue) > 1) {
        Threads.signal(Scheduler.threadAt(queue, 1));
      }
    }

    int releaseAll() {
      int holds = requireHolds();
      Memory.setNote(this, 0);
      super.setState(0);
      return holds;
    }

    int requireHolds() {
      int holds = Memory.note(this);
      if (holds == 0) {
        throw new IllegalMonitorStateException();
      }
      return holds;
    }

    private static int capped(int holds) {
      return holds > MANY_HOLDS && !Scheduler.isAlone() && Scheduler.take(Reduction.CAPPED_HOLDS)
          ? MANY_HOLDS
          : holds;
    }

    private static int exact(int holds) {
      if (holds >= MANY_HOLDS) {
        Scheduler.withdraw(Reduction.CAPPED_HOLDS);
      }
      return holds;
    }
  }
}
