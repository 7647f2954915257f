package io.lockstress.explore.machine;

import org.jspecify.annotations.Nullable;

/**
 * One way in which a move may turn out, before its thread has been run on.
 *
 * @param result what the access gives its thread
 */
record Alternative(Transition.Manner manner, Object found, Object result, @Nullable Object stored) {
  /** What other threads can see of it. */
  @Nullable Object visible() {
    return manner == Transition.Manner.RESERVED ? null : stored;
  }
}
