package io.lockstress.vm.jdk.guest;

import io.lockstress.results.Thrown;
import io.lockstress.vm.jdk.guest.Objects.ThrowableModel;
import org.jspecify.annotations.Nullable;

/** What the JVM does with an exception that the program did not catch. */
final class Failures {
  private Failures() {}

  static Throwable ofInitialiser(Throwable thrown) {
    return thrown instanceof Error ? thrown : new ExceptionInInitializerError(thrown);
  }

  static void uncaught(Throwable thrown) {
    die(thrown, chainFrom(thrown, Thrown.MAX_CAUSES));
  }

  private static Object chainFrom(Throwable thrown, int causes) {
    Throwable cause = causes == 0 ? null : causeOf(thrown);
    return link(
        thrown,
        Memory.constant(describe(thrown)),
        ((ThrowableModel) (Object) thrown).backtrace,
        cause == null ? null : chainFrom(cause, causes - 1));
  }

  /** The host's copy of an exception, given that of its cause. */
  private static native Object link(
      Throwable thrown, String description, @Nullable Object backtrace, @Nullable Object cause);

  private static native void die(Throwable thrown, Object chain);

  private static @Nullable Throwable causeOf(Throwable thrown) {
    try {
      return thrown.getCause();
    } catch (Throwable another) {
      return null;
    }
  }

  private static String describe(Throwable thrown) {
    try {
      return String.valueOf(thrown.toString());
    } catch (Throwable another) {
      return thrown.getClass().getName();
    }
  }
}
