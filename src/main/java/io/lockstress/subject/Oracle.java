package io.lockstress.subject;

import io.lockstress.results.OutcomeCount;
import io.lockstress.results.Plan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Judges the outcomes of a test, whichever engine found them. */
public interface Oracle {
  OutcomeCount grade(String outcome, long count);

  /** A forbidden outcome in words, with its calls if the test has several scenarios. */
  record Fault(String detail, @Nullable Plan plan) {}

  default Fault faultOf(String outcome) {
    return new Fault(grade(outcome, 0).describe(), null);
  }

  /** The fault that a forbidden outcome is. */
  default io.lockstress.results.Fault explain(String outcome) {
    return io.lockstress.results.Fault.Outcome.of(grade(outcome, 0), null);
  }

  default boolean forbids(String outcome) {
    return grade(outcome, 0).grade() == OutcomeCount.Grade.FORBIDDEN;
  }

  /** The outcomes that it knows in advance, which an export writes as {@code @Outcome}s. */
  default List<OutcomeCount> listed() {
    return List.of();
  }
}
