package io.lockstress.vm.jdk.guest;

import java.lang.ref.Cleaner;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;

/** Identity, copying, exceptions and references. */
final class Objects {
  /** A collection that is wrongly guessed to grow would copy its elements in every order. */
  private static final int COPIED_ON_A_GUESS = 3;

  private Objects() {}

  @JdkModel("java.lang.Object")
  static final class ObjectModel {
    /** The wait set: a queue of threads. */
    volatile int jvmWaiters;

    @JdkModel.Named("getClass")
    Class<?> type() {
      return Memory.classOf(this);
    }

    @JdkModel.Named("hashCode")
    int identity() {
      return Host.identityOf(this);
    }

    @JdkModel.Named("clone")
    Object copy() throws CloneNotSupportedException {
      return copyOf(this);
    }

    @JdkModel.Named("wait")
    void await(long millis) throws InterruptedException {
      WaitSets.await(this, millis == 0 ? Clock.FOREVER : Clock.nanosIn(millis));
    }

    @JdkModel.Named("notify")
    void notifyOne() {
      WaitSets.notifyOne(this);
    }

    @JdkModel.Named("notifyAll")
    void notifyEach() {
      WaitSets.notifyEach(this);
    }
  }

  static Object copyOf(Object original) throws CloneNotSupportedException {
    Class<?> type = original.getClass();
    Object copy;
    if (type.isArray()) {
      copy = Memory.allocateArray(type.getComponentType(), Memory.lengthOf(original));
      copyElements(original, 0, copy, 0, Memory.lengthOf(original));
    } else if (original instanceof Cloneable) {
      copy = withFieldsOf(original);
    } else {
      throw new CloneNotSupportedException(type.getName());
    }
    Memory.freeze(copy);
    return copy;
  }

  static Object withFieldsOf(Object original) {
    Object copy = Memory.allocate(original.getClass());
    for (int field = Memory.fieldCount(original) - 1; field >= 0; field--) {
      Memory.copyField(original, copy, field);
    }
    return copy;
  }

  static void copyArray(Object from, int fromIndex, Object to, int toIndex, int length) {
    if (Memory.fitsCopy(from, fromIndex, to, toIndex, length)) {
      copyElements(from, fromIndex, to, toIndex, length);
      return;
    }
    Class<?> source = from.getClass();
    Class<?> target = to.getClass();
    boolean references = from instanceof Object[] && to instanceof Object[];
    if (!references && (source != target || !source.isArray())) {
      throw inOwnWords(new ArrayStoreException("arraycopy: type mismatch"));
    }
    if ((fromIndex | toIndex | length) < 0
        || length > Memory.lengthOf(from) - fromIndex
        || length > Memory.lengthOf(to) - toIndex) {
      Memory.awaitGuesses();
      throw new ArrayIndexOutOfBoundsException(
          "arraycopy: " + badRange(from, fromIndex, to, toIndex, length));
    }
    if (target.isAssignableFrom(source)) {
      copyElements(from, fromIndex, to, toIndex, length);
    } else {
      for (int step = 0; step < length; step++) {
        ((Object[]) to)[toIndex + step] = ((Object[]) from)[fromIndex + step];
      }
    }
  }

  private static String badRange(Object from, int fromIndex, Object to, int toIndex, int length) {
    if (fromIndex < 0) {
      return outOfBounds("source", fromIndex, from);
    } else if (toIndex < 0) {
      return outOfBounds("destination", toIndex, to);
    } else if (length < 0) {
      return "length " + length + " is negative";
    }
    return length > Memory.lengthOf(from) - fromIndex
        ? outOfBounds("last source", (long) fromIndex + length, from)
        : outOfBounds("last destination", (long) toIndex + length, to);
  }

  private static String outOfBounds(String which, long index, Object array) {
    String type =
        array instanceof Object[] ? "object array" : array.getClass().getComponentType().getName();
    return which
        + " index "
        + index
        + " out of bounds for "
        + type
        + "["
        + Memory.lengthOf(array)
        + "]";
  }

  /** Marks an exception whose message is not the JVM's, so that reading the message is recorded. */
  static <T extends Throwable> T inOwnWords(T thrown) {
    ((ThrowableModel) (Object) thrown).jvmInOwnWords = true;
    return thrown;
  }

  private static void copyElements(Object from, int fromIndex, Object to, int toIndex, int length) {
    int direction = from == to && fromIndex < toIndex ? -1 : 1;
    for (int done = 0; done < length; ) {
      if (done >= COPIED_ON_A_GUESS) {
        Memory.awaitGuesses();
      }
      int offset = direction < 0 ? length - 1 - done : done;
      int most = done < COPIED_ON_A_GUESS ? Math.min(length, COPIED_ON_A_GUESS) : length;
      done +=
          Memory.copyElements(
              from, fromIndex + offset, to, toIndex + offset, direction, most - done);
    }
  }

  @JdkModel("java.lang.String")
  static final class StringModel {
    String intern() {
      return Memory.constant((String) (Object) this);
    }
  }

  @JdkModel("java.util.concurrent.atomic.AtomicLong")
  static final class AtomicLongModel {
    @JdkModel.Named("VMSupportsCS8")
    static boolean swapsLongs() {
      return true;
    }
  }

  @JdkModel("java.lang.Throwable")
  static final class ThrowableModel {
    @Nullable Object backtrace;
    @Nullable String detailMessage;
    boolean jvmInOwnWords;

    @Nullable String getMessage() {
      if (jvmInOwnWords) {
        jvmShowsOwnWords();
      }
      return detailMessage;
    }

    /** The boundary watches for its calls. */
    private void jvmShowsOwnWords() {}

    @JdkModel.Named("fillInStackTrace")
    Throwable fill(int unused) {
      backtrace = Mirrors.backtrace(this);
      if ((Object) this instanceof NullPointerModel failure) {
        failure.jvmFailedCheck = Mirrors.isFailedCheck();
      }
      return (Throwable) (Object) this;
    }
  }

  @JdkModel("java.lang.NullPointerException")
  static final class NullPointerModel {
    boolean jvmFailedCheck;

    @Nullable String getExtendedNPEMessage() {
      return jvmFailedCheck
          ? Mirrors.nullMessageOf(((ThrowableModel) (Object) this).backtrace)
          : null;
    }
  }

  @JdkModel("java.lang.StackTraceElement")
  static final class StackTraceElementModel {
    static StackTraceElement[] of(Throwable thrown, int depth) {
      return of(((ThrowableModel) (Object) thrown).backtrace, depth);
    }

    static StackTraceElement[] of(@Nullable Object backtrace, int depth) {
      return Mirrors.elementsOf(backtrace);
    }
  }

  /** No collector runs, so no reference is cleared, and no thread is needed to enqueue them. */
  @JdkModel("java.lang.ref.Reference")
  static final class ReferenceModel {
    @Nullable Object referent;

    @JdkModel.Named("<clinit>")
    static void startNoThread() {}

    /** Where the JDK has the fix of JDK-8352565, this calls a native. */
    @Nullable Object get() {
      return referent;
    }

    boolean refersTo0(Object other) {
      return referent == other;
    }

    void clear0() {
      referent = null;
    }
  }

  @JdkModel("java.lang.ref.PhantomReference")
  static final class PhantomReferenceModel {
    boolean refersTo0(Object other) {
      return ((ReferenceModel) (Object) this).referent == other;
    }

    void clear0() {
      ((ReferenceModel) (Object) this).referent = null;
    }
  }

  @JdkModel("jdk.internal.ref.CleanerImpl")
  static final class CleanerModel {
    void start(Cleaner cleaner, ThreadFactory factory) {}
  }
}
