package io.lockstress.vm.jdk.guest;

import io.lockstress.vm.Statuses.Event;
import io.lockstress.vm.Wait;
import io.lockstress.vm.jdk.guest.Objects.ObjectModel;

/**
 * Waiting and notification, as in section 17.2 of the Java Language Specification. Whoever takes a
 * waiter out of the set has decided why it woke, so an interrupt or a timeout loses no
 * notification.
 */
final class WaitSets {
  private static final String WAITERS = "jvmWaiters";

  private WaitSets() {}

  static void await(Object monitor, long nanos) throws InterruptedException {
    Scheduler.requireHeld(monitor);
    Threads.throwIfInterrupted();
    int me = Scheduler.threadIndex();
    Threads.report(nanos == Clock.FOREVER ? Event.WAITS : Event.WAITS_A_WHILE, monitor);
    Scheduler.insert(monitor, WAITERS, me);
    int levels = Scheduler.exitFully(monitor);
    boolean signalled = Threads.awaitSignal(Wait.Kind.MONITOR, nanos);
    boolean notified = signalled || !leaves(monitor, me);
    Scheduler.reenter(monitor, levels);
    if (!notified) {
      Threads.throwIfInterrupted();
    } else if (!signalled) {
      Scheduler.clearBits(Thread.currentThread(), Threads.SIGNAL, Wait.NOTIFIED);
    }
  }

  static void notifyOne(ObjectModel monitor) {
    Scheduler.requireHeld(monitor);
    for (int waiters = monitor.jvmWaiters; waiters != 0; waiters = monitor.jvmWaiters) {
      int chosen = Scheduler.threadAt(waiters, Scheduler.choose(Scheduler.lengthOf(waiters)));
      if (leaves(monitor, chosen)) {
        wake(chosen);
        return;
      }
    }
  }

  static void notifyEach(ObjectModel monitor) {
    Scheduler.requireHeld(monitor);
    int waiters = Scheduler.clearBits(monitor, WAITERS, -1);
    for (int position = 0; position < Scheduler.lengthOf(waiters); position++) {
      wake(Scheduler.threadAt(waiters, position));
    }
  }

  private static void wake(int thread) {
    if (Threads.areWatched()) {
      ThreadViews.report(thread, Event.IS_NOTIFIED, null);
    }
    Threads.signal(thread);
  }

  /** Returns whether that thread was still in the set. */
  private static boolean leaves(Object monitor, int thread) {
    return Scheduler.contains(Scheduler.leave(monitor, WAITERS, thread), thread);
  }
}
