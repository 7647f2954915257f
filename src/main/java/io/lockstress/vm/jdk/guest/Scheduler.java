package io.lockstress.vm.jdk.guest;

import io.lockstress.vm.Reduction;
import io.lockstress.vm.Reductions;
import io.lockstress.vm.Wait;
import org.jspecify.annotations.Nullable;

/**
 * What the explorer does to threads for the models. A method that takes an object and the name of
 * its {@code int} field is one atomic step, and returns what the field held.
 */
final class Scheduler {
  private Scheduler() {}

  static native int threadIndex();

  static native int actors();

  /** Whether the subject is a whole program, which the main thread runs. */
  static boolean isProgram() {
    return actors() == 0;
  }

  /** The index for the thread that this one starts after so many others. */
  static native int numberOfStart(int earlierStarts);

  /** The same where threads are counted together, whoever starts them. */
  static native int numberOfAnyStart(int earlierStarts);

  /** Whether this is a class initialiser, or set-up or the arbiter outside the search. */
  static native boolean isAlone();

  static native boolean isSetUp();

  /** Whether this is a program's start, which runs once for all its executions. */
  static native boolean runsPrelude();

  /** Whether this reading of the clock is part of such a start, and so has one value. */
  static native boolean fixesClock();

  /**
   * Whether the user's code has itself called a method of threads or of parking, and not a pool or
   * a future.
   */
  static native boolean isUsersCall();

  static native boolean holds(Object monitor);

  static native int requireHeld(Object monitor);

  /** Returns how many levels were held. */
  static native int exitFully(Object monitor);

  static native void reenter(Object monitor, int levels);

  /** Any number below {@code options}; the search tries each. */
  static native int choose(int options);

  static native boolean take(Reduction reduction);

  static native void withdraw(Reduction reduction);

  static native void note(Reductions.Sign sign);

  static native int await(Object owner, String field, Wait.Kind kind, boolean timed);

  /** The same, but an interrupt of that thread, if there is one, ends it too. */
  static native int await(
      Object owner,
      String field,
      Wait.Kind kind,
      boolean timed,
      @Nullable Thread interruptible,
      long nap);

  /** Whether the model lets the wait that the user's code has called end for no reason. */
  static native boolean mayWakeSpuriously();

  static native int setBits(Object owner, String field, int bits);

  static native int clearBits(Object owner, String field, int bits);

  static native int add(Object owner, String field, int amount);

  /** Stores the value if the field holds 0. */
  static native int claim(Object owner, String field, int value);

  /** A queue of threads is known by a number, which is 0 if it is empty. */
  static native int enqueue(Object owner, String field, int thread);

  /** Adds a thread to a queue whose order does not matter. */
  static native int insert(Object owner, String field, int thread);

  static native int dequeue(Object owner, String field);

  static native int leave(Object owner, String field, int thread);

  static native int lengthOf(int queue);

  static native int threadAt(int queue, int position);

  static native boolean contains(int queue, int thread);

  static native long readClock();

  /** Returns whether the timeout should also be tried as a punctual one. */
  static native boolean startTimer(long nanos, long since, boolean movesClock);

  static native int makeTimerPunctual();

  static native int stopTimer(boolean ranOut, boolean movesClock);

  static native void setDaemon(boolean daemon);

  /** The last step of the JVM. After main has returned, it waits for all that keeps a JVM alive. */
  static native int awaitExit();

  static native void exit(int status);
}
