package io.lockstress.vm.jdk.guest;

import io.lockstress.vm.Reduction;
import io.lockstress.vm.Time;
import io.lockstress.vm.Wait;
import io.lockstress.vm.jdk.guest.Locks.LockSync;
import io.lockstress.vm.jdk.guest.Locks.Synchronizer;
import java.util.Date;
import java.util.concurrent.TimeUnit;

/**
 * The conditions of the JDK's locks. They never wake for no reason, but their interface allows it,
 * so here they can. Those of a {@code ReentrantLock} share its shortcut.
 */
@SuppressWarnings({"WaitNotInLoop", "NullAway.Init"}) // These are the JDK's methods and fields.
final class Conditions {
  private static final String QUEUE = "jvmQueue";

  private Conditions() {}

  /** A thread that has been interrupted is left to the real wait, which throws. */
  static boolean choosesToWake(Object condition) {
    return !(Threads.interruptible() != null && Thread.currentThread().isInterrupted())
        && Scheduler.await(condition, "jvmNothing", Wait.Kind.SPURIOUS, false) != 0;
  }

  @JdkModel("java.util.concurrent.locks.AbstractQueuedSynchronizer$ConditionObject")
  static final class ConditionModel {
    Synchronizer this$0;
    volatile int jvmQueue;
    volatile int jvmNothing;

    @JdkModel.Original("await")
    native void realAwait();

    @JdkModel.Original("await")
    native boolean realAwait(long time, TimeUnit unit);

    @JdkModel.Original("awaitUninterruptibly")
    native void realAwaitUninterruptibly();

    @JdkModel.Original("awaitNanos")
    native long realAwaitNanos(long nanos);

    @JdkModel.Original("awaitUntil")
    native boolean realAwaitUntil(Date deadline);

    @JdkModel.Original("signal")
    native void realSignal();

    @JdkModel.Original("signalAll")
    native void realSignalAll();

    void await() throws InterruptedException {
      if (wakesSpuriously()) {
        return;
      } else if (isUnqueued()) {
        awaitSignal(Clock.FOREVER);
      } else {
        realAwait();
      }
    }

    boolean await(long time, TimeUnit unit) throws InterruptedException {
      return (time > 0 && wakesSpuriously())
          || (isUnqueued() ? awaitSignal(unit.toNanos(time)) : realAwait(time, unit));
    }

    void awaitUninterruptibly() {
      if (wakesSpuriously()) {
        return;
      } else if (isUnqueued()) {
        int holds = joinAndRelease();
        Threads.awaitSignalUninterruptibly();
        ((LockSync) this$0).seizeInTurn(true, holds);
      } else {
        realAwaitUninterruptibly();
      }
    }

    /** A short wait may be signalled in time, and yet get the lock back too late. */
    long awaitNanos(long nanos) throws InterruptedException {
      if (nanos > 0 && wakesSpuriously()) {
        return nanos;
      } else if (!isUnqueued()) {
        return realAwaitNanos(nanos);
      }
      long mark = Clock.mark(nanos);
      boolean inTime = awaitSignal(nanos) && (nanos >= Time.LONG || Scheduler.choose(2) == 0);
      return inTime ? Clock.left(nanos, mark) : Math.min(0, Clock.left(nanos, mark));
    }

    boolean awaitUntil(Date deadline) {
      Scheduler.withdraw(Reduction.UNQUEUED_WAITERS);
      return wakesSpuriously() || realAwaitUntil(deadline);
    }

    /** A waiter that no signal has reached is as one that gives the lock up and asks again. */
    private boolean wakesSpuriously() {
      if (!Scheduler.mayWakeSpuriously() || !this$0.isHeldExclusively() || !choosesToWake(this)) {
        return false;
      } else if (isUnqueued()) {
        LockSync lock = (LockSync) this$0;
        int holds = lock.releaseAll();
        lock.seizeInTurn(lock.joinQueue(Scheduler.threadIndex()), holds);
      } else {
        int holds = this$0.getState();
        this$0.release(holds);
        this$0.acquire(holds);
      }
      return true;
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
        Scheduler.withdraw(Reduction.UNQUEUED_WAITERS);
      }
      return Locks.unqueued();
    }

    /** Returns whether it was signalled before its time ran out. */
    private boolean awaitSignal(long nanos) throws InterruptedException {
      Locks.throwIfInterrupted();
      LockSync lock = (LockSync) this$0;
      int me = Scheduler.threadIndex();
      int holds = joinAndRelease();
      boolean isFirst = Threads.awaitSignal(Wait.Kind.CONDITION, nanos);
      boolean gaveUp = !isFirst && Scheduler.contains(Scheduler.leave(this, QUEUE, me), me);
      lock.seizeInTurn(gaveUp ? lock.joinQueue(me) : isFirst, holds);
      if (gaveUp) {
        Locks.throwIfInterrupted();
      }
      return !gaveUp;
    }

    /** Returns how many holds it had. */
    private int joinAndRelease() {
      LockSync lock = (LockSync) this$0;
      lock.requireHolds();
      Scheduler.enqueue(this, QUEUE, Scheduler.threadIndex());
      return lock.releaseAll();
    }

    private boolean signalFirst() {
      LockSync lock = (LockSync) this$0;
      lock.requireHolds();
      int queue = Scheduler.dequeue(this, QUEUE);
      if (queue != 0 && lock.joinQueue(Scheduler.threadAt(queue, 0))) {
        Threads.signal(Scheduler.threadAt(queue, 0));
      }
      return queue != 0;
    }
  }

  @JdkModel("java.util.concurrent.locks.AbstractQueuedLongSynchronizer")
  static final class LongSynchronizer {
    native long getState();

    native boolean release(long amount);

    native void acquire(long amount);

    native boolean isHeldExclusively();
  }

  /** On JDK 25, a write lock's conditions are these. They always have the real queue. */
  @JdkModel("java.util.concurrent.locks.AbstractQueuedLongSynchronizer$ConditionObject")
  static final class LongConditionModel {
    LongSynchronizer this$0;
    volatile int jvmNothing;

    @JdkModel.Original("await")
    native void realAwait();

    @JdkModel.Original("await")
    native boolean realAwait(long time, TimeUnit unit);

    @JdkModel.Original("awaitUninterruptibly")
    native void realAwaitUninterruptibly();

    @JdkModel.Original("awaitNanos")
    native long realAwaitNanos(long nanos);

    @JdkModel.Original("awaitUntil")
    native boolean realAwaitUntil(Date deadline);

    void await() {
      if (!wakesSpuriously()) {
        realAwait();
      }
    }

    boolean await(long time, TimeUnit unit) {
      return (time > 0 && wakesSpuriously()) || realAwait(time, unit);
    }

    void awaitUninterruptibly() {
      if (!wakesSpuriously()) {
        realAwaitUninterruptibly();
      }
    }

    long awaitNanos(long nanos) {
      return nanos > 0 && wakesSpuriously() ? nanos : realAwaitNanos(nanos);
    }

    boolean awaitUntil(Date deadline) {
      return wakesSpuriously() || realAwaitUntil(deadline);
    }

    private boolean wakesSpuriously() {
      if (!Scheduler.mayWakeSpuriously() || !this$0.isHeldExclusively() || !choosesToWake(this)) {
        return false;
      }
      long holds = this$0.getState();
      this$0.release(holds);
      this$0.acquire(holds);
      return true;
    }
  }
}
