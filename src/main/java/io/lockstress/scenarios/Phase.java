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

  /**
   * Returns false when the thread should leave the data alone, so that endless runs stay finite.
   */
  public static boolean enter() {
    return true;
  }

  public static void leave() {}

  /** The number of the call that this thread makes next. The explorer tries each. */
  public static int nextCall() {
    return 0;
  }

  /** Whether the engine needs this result described, because it cannot read it as it is. */
  public static boolean needsDescription(@Nullable Object result) {
    return true;
  }

  public static void returnedNothing() {}

  public static void returnedNumber(long result) {}

  public static void returnedTruth(boolean result) {}

  public static void returnedObject(@Nullable Object result) {}

  public static void threw(Class<?> exception) {}
}
