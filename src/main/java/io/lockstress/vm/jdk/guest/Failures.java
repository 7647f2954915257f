package io.lockstress.vm.jdk.guest;

import io.lockstress.vm.jdk.guest.Objects.ThrowableModel;

/** What the JVM does with an exception that the program did not catch. */
final class Failures {
  private Failures() {}

  static Throwable ofInitialiser(Throwable thrown) {
    return thrown instanceof Error ? thrown : new ExceptionInInitializerError(thrown);
  }

  static void uncaught(Throwable thrown) {
    Throwable cause =
        thrown instanceof ExceptionInInitializerError && thrown.getCause() != null
            ? thrown.getCause()
            : thrown;
    String source = Mirrors.sourceOf(((ThrowableModel) (Object) cause).backtrace);
    // A class or a member that is missing says nothing about what the code does.
    boolean couldNotRun = cause instanceof LinkageError;
    String description =
        cause instanceof NoClassDefFoundError && !describe(cause).contains("initialize")
            ? "class "
                + String.valueOf(cause.getMessage()).replace('/', '.')
                + " is not on the classpath"
            : describe(cause);
    die(thrown, Memory.constant(description.concat(source)), couldNotRun);
  }

  private static native void die(Throwable thrown, String description, boolean couldNotRun);

  private static String describe(Throwable thrown) {
    try {
      return String.valueOf(thrown.toString());
    } catch (Throwable another) {
      return thrown.getClass().getName();
    }
  }
}
