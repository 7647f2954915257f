package io.lockstress.explore.standins;

import org.jspecify.annotations.Nullable;

/** Parking, sleeping and interruption. A timed park or a sleep may end at once. */
final class ThreadStandIn {
  private ThreadStandIn() {}

  static void park() {
    if (!isInterrupted(Thread.currentThread())) {
      Primitives.consume(Thread.currentThread(), Primitives.PERMIT);
    }
  }

  static void park(Object blocker) {
    park();
  }

  static void parkNanos(long nanos) {
    if (Primitives.read(Thread.currentThread(), Primitives.PERMIT) != 0) {
      Primitives.write(Thread.currentThread(), Primitives.PERMIT, 0);
    }
  }

  static void parkNanos(Object blocker, long nanos) {
    parkNanos(nanos);
  }

  static void setCurrentBlocker(Object blocker) {}

  static void unpark(@Nullable Thread thread) {
    if (thread != null) {
      Primitives.write(thread, Primitives.PERMIT, 1);
    }
  }

  static void sleep(long millis) throws InterruptedException {
    throwIfInterrupted();
  }

  static void sleep(long millis, int nanos) throws InterruptedException {
    throwIfInterrupted();
  }

  static void interrupt(Thread thread) {
    Primitives.write(thread, Primitives.INTERRUPTED, 1);
    Primitives.write(thread, Primitives.NOTIFIED, 1);
    unpark(thread);
  }

  static boolean isInterrupted(Thread thread) {
    return Primitives.read(thread, Primitives.INTERRUPTED) != 0;
  }

  static boolean interrupted() {
    if (!isInterrupted(Thread.currentThread())) {
      return false;
    }
    Primitives.write(Thread.currentThread(), Primitives.INTERRUPTED, 0);
    return true;
  }

  static void throwIfInterrupted() throws InterruptedException {
    if (interrupted()) {
      throw new InterruptedException();
    }
  }

  @SuppressWarnings("deprecation") // Its replacement is not in JDK 17.
  static int index() {
    return (int) Thread.currentThread().getId() - 1;
  }
}
