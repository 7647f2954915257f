package io.lockstress.vm.jdk.guest;

import io.lockstress.vm.Shortcut;
import io.lockstress.vm.Wait;

/**
 * What the explorer does to threads for the models. A method that takes an object and the name of
 * its {@code int} field is one atomic step, and returns what the field held.
 */
final class Scheduler {
  private Scheduler() {}

  static native int threadIndex();

  static native int actors();

  /** The index for the thread that this one starts after so many others. */
  static native int numberOfStart(int earlierStarts);

  /** Whether this is a class initialiser, or set-up or the arbiter outside the search. */
  static native boolean isAlone();

  static native boolean isSetUp();

  static native boolean holds(Object monitor);

  static native int requireHeld(Object monitor);

  /** Returns how many levels were held. */
  static native int exitFully(Object monitor);

  static native void reenter(Object monitor, int levels);

  /** Any number below {@code options}; the search tries each. */
  static native int choose(int options);

  static native boolean take(Shortcut shortcut);

  static native void withdraw(Shortcut shortcut);

  static native int await(Object owner, String field, Wait.Kind kind, boolean timed);

  static native int setBits(Object owner, String field, int bits);

  static native int clearBits(Object owner, String field, int bits);

  /** A queue of threads has a hexadecimal digit for each, its index plus 1, the first lowest. */
  static native int enqueue(Object owner, String field, int digit);

  static native int dequeue(Object owner, String field);

  static native int leave(Object owner, String field, int digit);

  static native long readClock();

  static native int startTimer(long nanos, long since);

  static native int stopTimer(boolean ranOut, boolean movesClock);

  static native void die(Throwable thrown, String description, boolean couldNotRun);
}
