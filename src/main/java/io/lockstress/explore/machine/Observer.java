package io.lockstress.explore.machine;

import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Chooses the calls that threads make, and follows their results. What it has seen is a number,
 * which starts as 0 and is part of each state.
 */
public interface Observer {
  IntList choices(int seen, int thread);

  /** Whether all that has happened comes before this thread's next call, in every execution. */
  boolean separates(int seen, int thread);

  /** A step that is taken {@code alone} could as well have come later. */
  int after(int seen, Transition transition, boolean alone);

  /** Whether the calls that are open should wait for good. */
  boolean excusesWaiting(int seen);
}
