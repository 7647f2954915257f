package io.lockstress.scenarios;

import org.jspecify.annotations.Nullable;

/**
 * Says where an actor is in its round. On hardware these calls compile to nothing; the explorer
 * intercepts them, to vary the rounds and to judge fairness.
 */
public final class Phase {
  private Phase() {}

  /** How often each thread comes. */
  public static int rounds(int usual) {
    return usual;
  }

  /** The explorer also lets a thread stay here for good. */
  public static void arrive() {}

  /** Whether the engine itself sees who is inside, so that the room need not. */
  public static boolean isWatched() {
    return false;
  }

  /** False when threads should leave the room and its tally alone, so that all rounds are alike. */
  public static boolean usesRoom() {
    return true;
  }

  public static void enter() {}

  public static void leave() {}

  /** The number of the call that this thread makes next. The explorer tries each. */
  public static int nextCall() {
    return 0;
  }

  /** Whether the engine must read this result's content, and cannot take it for a constant. */
  public static boolean mustRead(@Nullable Object result) {
    return true;
  }

  /** Reads on in a result, and ends the call if that was all. It returns what has been read. */
  public static @Nullable Object readOn(@Nullable Object result, @Nullable Object read) {
    return read;
  }

  public static boolean isWhole(@Nullable Object read) {
    return true;
  }

  public static void returnedNothing() {}

  public static void returnedNumber(long result) {}

  public static void returnedTruth(boolean result) {}

  public static void returnedConstant(@Nullable Object result) {}

  public static void threw(Class<?> exception) {}
}
