package io.lockstress.explore.standins;

import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The steps that stand-ins are built from. The explorer itself carries them out. */
final class Primitives {
  /** The hidden fields of a monitor or a thread. */
  static final int WAITERS = 0;

  static final int NOTIFIED = 1;
  static final int PERMIT = 2;
  static final int INTERRUPTED = 3;
  static final int MONITOR = 4;

  private Primitives() {}

  static native int read(Object owner, int field);

  static native void write(Object owner, int field, int value);

  /** Blocks until the field is 1, and sets it to 0. */
  static native void consume(Object owner, int field);

  /** Any number below {@code options}; the search tries each. */
  static native int choose(int options);

  /** The same, but left to chance, so that no loop can count on one number for ever. */
  static native int draw(int options);

  /** One less than the values that this search tries of a random range of that width. */
  static native int stepsAcross(long span);

  /** Goes on only once every guess that the thread has run ahead on has proved right. */
  static native void awaitGuesses();

  static native Thread thread(int index);

  static native int requireHeld(Object monitor);

  /** How many levels this thread holds. */
  static native int depth(Object monitor);

  /** Takes a monitor only if it is free. {@link #deepen} then counts the level. */
  static native boolean seize(Object monitor);

  static native void deepen(Object monitor);

  static native void exit(Object monitor);

  static native Object syncOf(ReentrantLock lock);

  /** Returns how many levels were held. */
  static native int exitFully(Object monitor);

  static native void reenter(Object monitor, int levels);

  /** These two move an element of any type without looking at it. */
  static native Object readElement(Object array, int index);

  static native void writeElement(Object array, int index, Object value);

  static native @Nullable Object readThreadLocal(Object local);

  static native void writeThreadLocal(Object local, @Nullable Object value);

  /** The same object, with no cast that the interpreter would check. */
  static native ThreadLocalStandIn asStandIn(ThreadLocal<?> local);

  static native SynchronizerStandIn asStandIn(AbstractQueuedSynchronizer synchronizer);

  /** The explorer does not carry this one out, and says so. */
  static native Object cloneObject(Object original);
}
