package io.lockstress.subject;

import io.lockstress.results.Fault;
import io.lockstress.results.OutcomeCount;
import java.util.List;

/** Judges the outcomes of a test, whichever engine found them. */
public interface Oracle {
  OutcomeCount grade(String outcome, long count);

  /** The fault that a forbidden outcome is. */
  default Fault explain(String outcome) {
    return Fault.Outcome.of(grade(outcome, 0), null);
  }

  default boolean forbids(String outcome) {
    return grade(outcome, 0).grade() == OutcomeCount.Grade.FORBIDDEN;
  }

  /** The outcomes that it knows in advance, which an export writes as {@code @Outcome}s. */
  default List<OutcomeCount> listed() {
    return List.of();
  }
}
