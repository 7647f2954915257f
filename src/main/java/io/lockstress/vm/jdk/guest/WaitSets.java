package io.lockstress.vm.jdk.guest;

import io.lockstress.vm.Wait;
import io.lockstress.vm.jdk.guest.Objects.ObjectModel;

/**
 * Waiting and notification, as in section 17.2 of the Java Language Specification. Whoever clears a
 * waiter's bit has decided why it woke, so an interrupt or a timeout loses no notification.
 */
final class WaitSets {
  private static final String WAITERS = "jvmWaiters";

  private WaitSets() {}

  static void await(Object monitor, long nanos) throws InterruptedException {
    Scheduler.requireHeld(monitor);
    Threads.throwIfInterrupted();
    int me = 1 << Scheduler.threadIndex();
    Scheduler.setBits(monitor, WAITERS, me);
    int levels = Scheduler.exitFully(monitor);
    boolean signalled = Threads.awaitSignal(Wait.Kind.MONITOR, nanos);
    boolean notified = signalled || (Scheduler.clearBits(monitor, WAITERS, me) & me) == 0;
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
      for (int skipped = Scheduler.choose(Integer.bitCount(waiters)); skipped > 0; skipped--) {
        waiters &= waiters - 1;
      }
      int chosen = waiters & -waiters;
      if ((Scheduler.clearBits(monitor, WAITERS, chosen) & chosen) != 0) {
        wake(chosen);
        return;
      }
    }
  }

  static void notifyEach(ObjectModel monitor) {
    Scheduler.requireHeld(monitor);
    wake(Scheduler.clearBits(monitor, WAITERS, -1));
  }

  private static void wake(int waiters) {
    for (int thread = 0; waiters >> thread != 0; thread++) {
      if ((waiters >> thread & 1) != 0) {
        Threads.signal(thread);
      }
    }
  }
}
