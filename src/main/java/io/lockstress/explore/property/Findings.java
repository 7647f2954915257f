package io.lockstress.explore.property;

import io.lockstress.results.Cause;
import io.lockstress.results.Claim;
import io.lockstress.results.Fault;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/** Is told what the properties find. */
public interface Findings {
  /**
   * Returns whether it counts, which it does not after something that a JVM would not do. Only the
   * {@code culprits} need be in its trace.
   */
  boolean fault(Claim claim, Supplier<Fault> fault, Visit visit, IntPredicate culprits);

  default boolean fault(Claim claim, Supplier<Fault> fault, Visit visit) {
    return fault(claim, fault, visit, thread -> true);
  }

  boolean wantsWarningOf(Claim claim);

  /** It ends no search, and gives way to a fault of the same claim. */
  void warn(Claim claim, Supplier<Fault> fault, Visit visit);

  /** An execution could not be followed to its end. */
  void obstacle(Cause cause);
}
