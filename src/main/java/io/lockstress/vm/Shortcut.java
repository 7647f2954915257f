package io.lockstress.vm;

/**
 * A way to do with fewer states or steps than the real code has. Each gives the real outcomes as
 * long as the program does not do certain things, and is withdrawn the moment that it does.
 */
public enum Shortcut {
  /** Until something looks at a queue, unparks, interrupts, or waits a second or more. */
  UNQUEUED_WAITERS("waiters for JDK locks not queued"),
  /** Until the clock is read, a sleep need not move it. */
  UNREAD_CLOCK(""),
  /** Until the clock is read, or something unparks or interrupts, a nap only passes time. */
  UNCOUNTED_NAPS(""),
  /** Until it is lowered or read, a hold count that is already large need not grow. */
  CAPPED_HOLDS("large hold counts not told apart"),
  /** Until a call returns an object that is no constant, threads need not read results. */
  CONSTANT_RESULTS(""),
  /** A call that made the same text before need not run again. It checks that for itself. */
  REMEMBERED_TEXT(""),
  /**
   * Unless a constructor starts a thread or draws one random number, set-up can run once, before
   * the search.
   */
  LONE_SET_UP(""),
  /**
   * Until anything starts a thread, the arbiter can run on each final state, outside the search.
   */
  LONE_ARBITER("");

  /** What the bounds say of it, if anything. */
  final String words;

  Shortcut(String words) {
    this.words = words;
  }
}
