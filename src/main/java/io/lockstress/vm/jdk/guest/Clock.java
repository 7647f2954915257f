package io.lockstress.vm.jdk.guest;

import io.lockstress.vm.Reduction;
import io.lockstress.vm.Time;
import io.lockstress.vm.Wait;
import io.lockstress.vm.jdk.guest.Threads.ThreadModel;
import org.jspecify.annotations.Nullable;

/** The one owner of time. {@link Time} says when it can pass. */
final class Clock {
  static final long FOREVER = Long.MAX_VALUE;

  private static final long MILLI = 1_000_000;

  /** Code that runs alone has no choices, so each reading finds that this much has passed. */
  private static final long TICK = MILLI / 10;

  /** The clock's value when the JVM starts, and the time of day then: early in 2027. */
  private static final long UPTIME = 1_000_000 * MILLI;

  static final long EPOCH = 1_800_000_000_000L * MILLI;

  /** What has passed while code ran alone. */
  private static long passedAlone;

  private static boolean readAlone;

  private Clock() {}

  static long nanoTime() {
    boolean fixed = Scheduler.fixesClock();
    if (fixed || Scheduler.isAlone()) {
      passedAlone += TICK;
      readAlone = true;
    }
    if (fixed || Scheduler.isSetUp()) {
      return UPTIME + passedAlone;
    }
    Scheduler.withdraw(Reduction.UNREAD_CLOCK);
    Scheduler.withdraw(Reduction.UNCOUNTED_NAPS);
    long now = Scheduler.readClock();
    ThreadModel me = Threads.me();
    if (!me.jvmMeasuring) {
      me.jvmMeasuring = true;
      me.jvmMeasuringSince = now;
    }
    return UPTIME + passedAlone + now;
  }

  static long nanosSinceEpoch() {
    return EPOCH + nanoTime() - UPTIME;
  }

  static long millisSinceEpoch() {
    return nanosSinceEpoch() / MILLI;
  }

  static long nanosIn(long millis) {
    if (millis < 0) {
      throw new IllegalArgumentException("timeout value is negative");
    }
    return millis >= FOREVER / MILLI ? FOREVER : millis * MILLI;
  }

  /** For a model that measures its own wait. While the program reads no clock, none passes. */
  static long mark(long nanos) {
    return nanos >= Time.NEVER || Scheduler.take(Reduction.UNREAD_CLOCK) ? 0 : nanoTime();
  }

  static long left(long nanos, long mark) {
    return nanos - (mark(nanos) - mark);
  }

  /** Returns what the field held, or {@link Wait#TIMED_OUT}. */
  static int await(Object owner, String field, Wait.Kind kind, long nanos) {
    return await(owner, field, kind, nanos, null);
  }

  /** The same, or {@link Wait#GAVE_UP} if that thread is interrupted. */
  static int await(
      Object owner, String field, Wait.Kind kind, long nanos, @Nullable Thread interruptible) {
    if (nanos >= Time.NEVER) {
      return Scheduler.await(owner, field, kind, false, interruptible, 0);
    }
    if (Scheduler.isAlone()) {
      int found = Scheduler.await(owner, field, kind, true, interruptible, 0);
      // A clock that nobody has read stays still, so that a loop of naps is seen to be one.
      boolean read = readAlone || (!Scheduler.isSetUp() && !Scheduler.take(Reduction.UNREAD_CLOCK));
      passedAlone += read && found == Wait.TIMED_OUT ? nanos : 0;
      return found;
    }
    if (nanos >= Time.LONG && kind.isPause()) {
      // After a long pause, a thread knows that the others have reached their places in a queue.
      Scheduler.withdraw(Reduction.UNQUEUED_WAITERS);
    }
    boolean unread = Scheduler.take(Reduction.UNREAD_CLOCK);
    // It would take thousands of the shortest naps, each with states of its own, to add up.
    if (unread
        && (nanos < MILLI || (nanos < Time.LONG && Scheduler.take(Reduction.TIMELESS_NAPS)))) {
      return Scheduler.await(owner, field, kind, true, interruptible, Math.max(0, nanos));
    }
    ThreadModel me = Threads.me();
    if (Scheduler.startTimer(
            Math.max(0, nanos), me.jvmMeasuring ? me.jvmMeasuringSince : -1, !unread)
        && Scheduler.choose(2) == 1) {
      Scheduler.makeTimerPunctual();
    }
    int found = Scheduler.await(owner, field, kind, true, interruptible, 0);
    Scheduler.stopTimer(found == Wait.TIMED_OUT, !unread);
    if (found == Wait.TIMED_OUT) {
      me.jvmMeasuring = false;
      me.jvmMeasuringSince = 0;
    }
    return found;
  }
}
