package io.lockstress.explore.property;

/**
 * Something that must hold in every state. It reports to the {@link Findings} where it does not.
 */
interface Property {
  /** Looks at a state of the search, or at the last state of a replay. */
  void inspect(Visit visit);

  /** Looks at a state within a replay, which that thread's step has led to. */
  default void moved(Visit visit, int thread) {}
}
