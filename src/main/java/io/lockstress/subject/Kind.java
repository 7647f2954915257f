package io.lockstress.subject;

import io.lockstress.results.Claim;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** What sort of thing a class has been recognised as, and so how it is tested. */
public interface Kind {
  /** Its scenarios for these thread counts. The first is its main one. */
  List<Scenario> scenarios(List<Integer> threadCounts);

  /** What is claimed of it, unless a catalog entry says otherwise. */
  List<Claim> usualClaims();

  default List<Integer> usualThreads() {
    return List.of(2, 3);
  }

  /** Whether another thread count than its usual one would only misuse it. */
  default boolean hasFixedThreads() {
    return false;
  }

  /** Whether a fault with more than two threads may only mean that it has one producer. */
  default boolean mayBeForOnePair() {
    return false;
  }

  /** Whether it is run to its end, and starts its own threads. */
  default boolean isProgram() {
    return false;
  }

  /** Whether an exception is a result like any other. */
  default boolean mayThrow() {
    return false;
  }

  /** The thread count to try once its usual ones pass, if there is one. */
  default OptionalInt largerThreads() {
    return Collections.max(usualThreads()) == Entry.MAX_THREADS - 1
        ? OptionalInt.of(Entry.MAX_THREADS)
        : OptionalInt.empty();
  }

  /** A sentence that lists its calls, if Lockstress chose them. */
  default @Nullable String calls() {
    return null;
  }

  /** Sentences on what is left out. */
  default List<String> remarks() {
    return List.of();
  }
}
