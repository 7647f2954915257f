package io.lockstress.vm.jdk.guest;

import io.lockstress.vm.Shortcut;
import io.lockstress.vm.Time;
import io.lockstress.vm.Wait;
import java.util.Date;
import java.util.concurrent.TimeUnit;

/**
 * The shortcuts for the JDK's own synchronizers, whose queue of waiters has tens of millions of
 * states with three threads. Here a waiter blocks on the state itself. No interrupt can come, since
 * any interrupt withdraws the shortcut.
 */
@SuppressWarnings({"WaitNotInLoop", "NullAway.Init"}) // These are the JDK's methods and fields.
final class Locks {
  private static final String STATE = "state";
  private static final String QUEUE = "jvmQueue";
  private static final int DIGIT_BITS = 4;
  private static final int DIGIT = (1 << DIGIT_BITS) - 1;

  /** Where a hold count stops growing, so that a lock which is never released has few states. */
  private static final int MANY_HOLDS = 8;

  private Locks() {}

  private static boolean unqueued() {
    return !Scheduler.isAlone() && Scheduler.take(Shortcut.UNQUEUED_WAITERS);
  }

  private static int myDigit() {
    return Scheduler.threadIndex() + 1;
  }

  @Model("java.util.concurrent.locks.AbstractQueuedSynchronizer$Node")
  static final class Node {}

  @Model("java.util.concurrent.Semaphore$Sync")
  static final class SemaphoreSync extends Synchronizer {}

  @Model("java.util.concurrent.CountDownLatch$Sync")
  static final class LatchSync extends Synchronizer {}

  @Model("java.util.concurrent.locks.ReentrantReadWriteLock$Sync")
  static final class ReadWriteSync extends Synchronizer {}

  @Model("java.util.concurrent.locks.ReentrantLock$FairSync")
  static final class FairSync extends LockSync {}

  @Model("java.util.concurrent.locks.AbstractQueuedSynchronizer")
  static class Synchronizer {
    native int getState();

    native void setState(int state);

    native boolean compareAndSetState(int expected, int state);

    native boolean tryAcquire(int amount);

    native int tryAcquireShared(int amount);

    native boolean release(int amount);

    @Model.Original("acquire")
    native int acquireQueued(
        Node node, int amount, boolean shared, boolean interruptible, boolean timed, long time);

    @Model.Original("tryAcquireNanos")
    native boolean acquireQueued(int amount, long nanos);

    @Model.Original("tryAcquireSharedNanos")
    native boolean acquireSharedQueued(int amount, long nanos);

    final int acquire(
        Node node, int amount, boolean shared, boolean interruptible, boolean timed, long time) {
      if (!canRetry(amount)) {
        return acquireQueued(node, amount, shared, interruptible, timed, time);
      }
      return acquireByRetrying(shared, Clock.FOREVER) ? 1 : 0;
    }

    final boolean tryAcquireNanos(int amount, long nanos) {
      return canRetry(amount)
          ? attempt(false) || acquireByRetrying(false, nanos)
          : acquireQueued(amount, nanos);
    }

    final boolean tryAcquireSharedNanos(int amount, long nanos) {
      return canRetry(amount)
          ? attempt(true) || acquireByRetrying(true, nanos)
          : acquireSharedQueued(amount, nanos);
    }

    /** A waiter for several permits holds up those behind it, which needs the real queue. */
    private boolean canRetry(int amount) {
      if (this instanceof SemaphoreSync && amount != 1) {
        Scheduler.withdraw(Shortcut.UNQUEUED_WAITERS);
      }
      return (this instanceof SemaphoreSync
              || this instanceof LatchSync
              || this instanceof ReadWriteSync)
          && unqueued();
    }

    private boolean acquireByRetrying(boolean shared, long nanos) {
      Wait.Kind until = this instanceof SemaphoreSync ? Wait.Kind.POSITIVE : Wait.Kind.ZERO;
      long mark = Clock.mark(nanos);
      for (long left = nanos; left > 0; left = Clock.left(nanos, mark)) {
        if (Clock.await(this, STATE, until, left) == Wait.TIMED_OUT) {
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
  @Model("java.util.concurrent.locks.ReentrantLock$Sync")
  static class LockSync extends Synchronizer {
    /** The threads whose order is promised: signalled waiters, and all of a fair lock's. */
    volatile int jvmQueue;

    @Model.Original("lock")
    native void realLock();

    @Model.Original("lockInterruptibly")
    native void realLockInterruptibly();

    @Model.Original("tryLock")
    native boolean realTryLock();

    @Model.Original("tryLockNanos")
    native boolean realTryLockNanos(long nanos);

    @Model.Original("isHeldExclusively")
    native boolean isReallyHeld();

    @Model.Original("getHoldCount")
    native int realHoldCount();

    final void lock() {
      if (!unqueued()) {
        realLock();
      } else if (this instanceof FairSync && Memory.note(this) == 0) {
        seizeInTurn(joinQueue(myDigit()), 1);
      } else {
        seize(Clock.FOREVER);
      }
    }

    final void lockInterruptibly() {
      if (unqueued()) {
        lock();
      } else {
        realLockInterruptibly();
      }
    }

    final boolean tryLock() {
      return unqueued() ? seize(0) : realTryLock();
    }

    final boolean tryLockNanos(long nanos) {
      if (this instanceof FairSync) {
        Scheduler.withdraw(Shortcut.UNQUEUED_WAITERS);
      }
      return unqueued() ? seize(nanos) : realTryLockNanos(nanos);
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

    private boolean seize(long nanos) {
      int holds = Memory.note(this);
      boolean seized =
          holds > 0
              || (nanos > 0
                  ? Clock.await(this, STATE, Wait.Kind.LOCK, nanos) != Wait.TIMED_OUT
                  : compareAndSetState(0, 1));
      Memory.setNote(this, seized ? capped(holds + 1) : 0);
      return seized;
    }

    /** Returns whether that thread is first. */
    boolean joinQueue(int digit) {
      return enqueue(this, digit) == 0;
    }

    void seizeInTurn(boolean isFirst, int holds) {
      if (!isFirst) {
        Threads.awaitSignal(Wait.Kind.CONDITION, Clock.FOREVER);
      }
      seize(Clock.FOREVER);
      Memory.setNote(this, holds);
      int next = Scheduler.dequeue(this, QUEUE) >>> DIGIT_BITS & DIGIT;
      if (next != 0) {
        Threads.signal(next - 1);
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
      return holds > MANY_HOLDS && !Scheduler.isAlone() && Scheduler.take(Shortcut.CAPPED_HOLDS)
          ? MANY_HOLDS
          : holds;
    }

    private static int exact(int holds) {
      if (holds >= MANY_HOLDS) {
        Scheduler.withdraw(Shortcut.CAPPED_HOLDS);
      }
      return holds;
    }
  }

  @Model("java.util.concurrent.locks.AbstractQueuedSynchronizer$ConditionObject")
  static final class ConditionModel {
    Synchronizer this$0;
    volatile int jvmQueue;

    @Model.Original("await")
    native void realAwait();

    @Model.Original("await")
    native boolean realAwait(long time, TimeUnit unit);

    @Model.Original("awaitUninterruptibly")
    native void realAwaitUninterruptibly();

    @Model.Original("awaitNanos")
    native long realAwaitNanos(long nanos);

    @Model.Original("awaitUntil")
    native boolean realAwaitUntil(Date deadline);

    @Model.Original("signal")
    native void realSignal();

    @Model.Original("signalAll")
    native void realSignalAll();

    void await() {
      if (isUnqueued()) {
        awaitSignal(Clock.FOREVER);
      } else {
        realAwait();
      }
    }

    boolean await(long time, TimeUnit unit) {
      return isUnqueued() ? awaitSignal(unit.toNanos(time)) : realAwait(time, unit);
    }

    void awaitUninterruptibly() {
      if (isUnqueued()) {
        awaitSignal(Clock.FOREVER);
      } else {
        realAwaitUninterruptibly();
      }
    }

    /** A short wait may be signalled in time, and yet get the lock back too late. */
    long awaitNanos(long nanos) {
      if (!isUnqueued()) {
        return realAwaitNanos(nanos);
      }
      long mark = Clock.mark(nanos);
      boolean inTime = awaitSignal(nanos) && (nanos >= Time.LONG || Scheduler.choose(2) == 0);
      return inTime ? Clock.left(nanos, mark) : Math.min(0, Clock.left(nanos, mark));
    }

    boolean awaitUntil(Date deadline) {
      Scheduler.withdraw(Shortcut.UNQUEUED_WAITERS);
      return realAwaitUntil(deadline);
    }

    void signal() {
      if (isUnqueued()) {
        signalFirst();
      } else {
        realSignal();
      }
    }

    void signalAll() {
      if (isUnqueued()) {
        while (signalFirst()) {}
      } else {
        realSignalAll();
      }
    }

    private boolean isUnqueued() {
      if (!(this$0 instanceof LockSync)) {
        Scheduler.withdraw(Shortcut.UNQUEUED_WAITERS);
      }
      return unqueued();
    }

    /** Returns whether it was signalled before its time ran out. */
    private boolean awaitSignal(long nanos) {
      LockSync lock = (LockSync) this$0;
      lock.requireHolds();
      enqueue(this, myDigit());
      int holds = lock.releaseAll();
      boolean isFirst = Threads.awaitSignal(Wait.Kind.CONDITION, nanos);
      boolean timedOut = !isFirst && contains(Scheduler.leave(this, QUEUE, myDigit()), myDigit());
      lock.seizeInTurn(timedOut ? lock.joinQueue(myDigit()) : isFirst, holds);
      return !timedOut;
    }

    private boolean signalFirst() {
      LockSync lock = (LockSync) this$0;
      lock.requireHolds();
      int first = Scheduler.dequeue(this, QUEUE) & DIGIT;
      if (first != 0 && lock.joinQueue(first)) {
        Threads.signal(first - 1);
      }
      return first != 0;
    }

    private static boolean contains(int queue, int digit) {
      return queue != 0 && ((queue & DIGIT) == digit || contains(queue >>> DIGIT_BITS, digit));
    }
  }

  private static int enqueue(Object owner, int digit) {
    int before = Scheduler.enqueue(owner, QUEUE, digit);
    if (before >>> 28 != 0) {
      // The queue had no room for another digit.
      Scheduler.withdraw(Shortcut.UNQUEUED_WAITERS);
    }
    return before;
  }
}
