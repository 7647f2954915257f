package io.lockstress.explore.standins;

import java.lang.reflect.Array;

/** Wait sets, and the copying of arrays. A wait set is a bit for each thread. */
final class ObjectStandIn {
  /** A collection that is wrongly guessed to grow would copy its elements in every order. */
  private static final int COPIED_ON_A_GUESS = 3;

  private ObjectStandIn() {}

  static void await(Object monitor) throws InterruptedException {
    Primitives.requireHeld(monitor);
    ThreadStandIn.throwIfInterrupted();
    int me = 1 << ThreadStandIn.index();
    Primitives.write(
        monitor, Primitives.WAITERS, Primitives.read(monitor, Primitives.WAITERS) | me);
    int levels = Primitives.exitFully(monitor);
    Primitives.consume(Thread.currentThread(), Primitives.NOTIFIED);
    Primitives.reenter(monitor, levels);
    int waiters = Primitives.read(monitor, Primitives.WAITERS);
    if ((waiters & me) != 0) {
      Primitives.write(monitor, Primitives.WAITERS, waiters & ~me);
    }
    ThreadStandIn.throwIfInterrupted();
  }

  /** A timed wait can end at any moment, which is all that a model can say of time. */
  static void await(Object monitor, long millis) throws InterruptedException {
    if (millis == 0) {
      await(monitor);
    } else {
      Primitives.reenter(monitor, Primitives.exitFully(monitor));
      ThreadStandIn.throwIfInterrupted();
    }
  }

  static void notifyOne(Object monitor) {
    Primitives.requireHeld(monitor);
    int waiters = Primitives.read(monitor, Primitives.WAITERS);
    if (waiters != 0) {
      int rest = waiters;
      for (int skipped = Primitives.choose(Integer.bitCount(waiters)); skipped > 0; skipped--) {
        rest &= rest - 1;
      }
      wake(monitor, waiters, Integer.lowestOneBit(rest));
    }
  }

  static void notifyEach(Object monitor) {
    Primitives.requireHeld(monitor);
    int waiters = Primitives.read(monitor, Primitives.WAITERS);
    if (waiters != 0) {
      wake(monitor, waiters, waiters);
    }
  }

  private static void wake(Object monitor, int waiters, int chosen) {
    Primitives.write(monitor, Primitives.WAITERS, waiters & ~chosen);
    for (int thread = 0; chosen >> thread != 0; thread++) {
      if ((chosen >> thread & 1) != 0) {
        Primitives.write(Primitives.thread(thread), Primitives.NOTIFIED, 1);
      }
    }
  }

  static String describe(Object object) {
    return object.getClass().getName();
  }

  static Object copy(Object array) {
    Class<?> element = array.getClass().getComponentType();
    if (element == null) {
      return Primitives.cloneObject(array);
    }
    Object copy = Array.newInstance(element, Array.getLength(array));
    arraycopy(array, 0, copy, 0, Array.getLength(array));
    return copy;
  }

  static void arraycopy(Object from, int fromIndex, Object to, int toIndex, int length) {
    for (int step = 0; step < length; step++) {
      if (step == COPIED_ON_A_GUESS) {
        Primitives.awaitGuesses();
      }
      int offset = fromIndex < toIndex ? length - 1 - step : step;
      Primitives.writeElement(
          to, toIndex + offset, Primitives.readElement(from, fromIndex + offset));
    }
  }
}
