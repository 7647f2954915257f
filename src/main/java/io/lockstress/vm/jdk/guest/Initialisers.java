package io.lockstress.vm.jdk.guest;

import io.lockstress.vm.Wait;
import io.lockstress.vm.jdk.guest.Objects.ThrowableModel;
import org.jspecify.annotations.Nullable;

/** Class initialisation, by the procedure in section 12.4.2 of the Java Language Specification. */
final class Initialisers {
  private static final String INITIALISER = "initialiser";
  private static final String RESULT = "result";
  private static final int INITIALISED = 1;
  private static final int ERRONEOUS = 2;

  /** One class's. Nobody can take its initialisation lock but for a moment, so it needs none. */
  @SuppressWarnings({"NullAway.Init", "UnusedVariable"}) // The JVM sets them, or uses them by name.
  private static final class State {
    Class<?> type;

    /** The index of the thread that has begun it, plus 1. */
    volatile int initialiser;

    volatile int result;

    /** What later uses are told of its failure. */
    volatile Throwable failure;
  }

  private Initialisers() {}

  /** The instruction that needed the class runs again after this. */
  static void prepare(Class<?> type, @Nullable String nameToLink) throws Throwable {
    if (nameToLink == null) {
      initialise(type);
    } else {
      Definitions.link(type, nameToLink);
    }
  }

  private static void initialise(Class<?> type) throws Throwable {
    State state = stateOf(type);
    int result = state.result;
    if (result == 0) {
      int me = Scheduler.threadIndex() + 1;
      int initialiser = Scheduler.claim(state, INITIALISER, me);
      if (initialiser == 0) {
        run(type, state);
      } else if (initialiser != me) {
        result = Scheduler.await(state, RESULT, Wait.Kind.POSITIVE, false);
      }
    }
    if (result == ERRONEOUS) {
      throw new NoClassDefFoundError("Could not initialize class ".concat(type.getName()))
          .initCause(state.failure);
    }
    setUsable(type, true);
  }

  private static void run(Class<?> type, State state) throws Throwable {
    setUsable(type, true);
    report(type, false);
    try {
      for (Class<?> above : initialisedBefore(type)) {
        Mirrors.initialise(above);
      }
      runInitialiser(type);
    } catch (Throwable thrown) {
      setUsable(type, false);
      state.failure = summaryOf(thrown);
      state.result = ERRONEOUS;
      throw Failures.ofInitialiser(thrown);
    }
    state.result = INITIALISED;
    report(type, true);
  }

  /** HotSpot keeps the words and the stack of an exception, but not the exception. */
  private static Throwable summaryOf(Throwable thrown) {
    ThrowableModel original = (ThrowableModel) (Object) thrown;
    String message = original.detailMessage;
    Throwable summary =
        new ExceptionInInitializerError(
            "Exception "
                + thrown.getClass().getName()
                + (message == null ? "" : ": " + message)
                + " [in thread \""
                + Thread.currentThread().getName()
                + "\"]");
    ((ThrowableModel) (Object) summary).backtrace = original.backtrace;
    return summary;
  }

  private static native State stateOf(Class<?> type);

  private static native Class<?>[] initialisedBefore(Class<?> type);

  private static native void runInitialiser(Class<?> type);

  private static native void report(Class<?> type, boolean succeeded);

  /** Says whether this thread may use the class without asking again. */
  private static native void setUsable(Class<?> type, boolean usable);
}
