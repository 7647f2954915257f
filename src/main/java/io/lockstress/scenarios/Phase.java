package io.lockstress.scenarios;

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
}
