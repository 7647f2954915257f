package io.lockstress.vm;

import io.lockstress.results.Difference;
import org.jspecify.annotations.Nullable;

/**
 * A way to do with fewer states or steps than the real code has. Each gives the real outcomes as
 * long as the program does not do certain things, and is withdrawn the moment that it does.
 */
public enum Shortcut {
  /**
   * Until something looks at a queue or waits a second or more, or the user's code unparks or
   * interrupts.
   */
  UNQUEUED_WAITERS(Difference.UNQUEUED_WAITERS),
  /** Until there is an interrupt, a waiter that is not queued need not look for one. */
  NO_INTERRUPTS(null),
  /** Until the user's code or a timed join takes a thread's monitor, its end need not. */
  DIRECT_JOINS(null),
  /** Until the clock is read, a sleep need not move it. */
  UNREAD_CLOCK(null),
  /** Until the clock is read, or something unparks or interrupts, a nap only passes time. */
  UNCOUNTED_NAPS(null),
  /** Until it is lowered or read, a hold count that is already large need not grow. */
  CAPPED_HOLDS(Difference.CAPPED_HOLDS),
  /** Until a call returns an object that is no constant, threads need not read results. */
  CONSTANT_RESULTS(null),
  /** Until something asks how many threads are running, they need not be counted. */
  UNCOUNTED_THREADS(null),
  /** A call that made the same text before need not run again. It checks that for itself. */
  REMEMBERED_TEXT(null),
  /**
   * Unless a constructor starts a thread or draws one random number, set-up can run once, before
   * the search.
   */
  LONE_SET_UP(null),
  /**
   * Until anything starts a thread, the arbiter can run on each final state, outside the search.
   */
  LONE_ARBITER(null),
  /**
   * A program's class is initialised ahead until {@link EarlyInitialisers} sees that it matters.
   */
  EARLY_INITIALISERS(null),
  /** Until a fault may depend on their sum, waits of less than a second take no time. */
  TIMELESS_NAPS(null),
  /**
   * Until a loop that may never end draws from it, a seeded generator need not give up its seed.
   */
  REAL_SEEDS(null);

  /** What the bounds say of it, if anything. */
  final @Nullable Difference difference;

  Shortcut(@Nullable Difference difference) {
    this.difference = difference;
  }
}
