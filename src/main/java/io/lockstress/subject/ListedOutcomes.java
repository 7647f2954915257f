package io.lockstress.subject;

import io.lockstress.results.OutcomeCount;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** An oracle that has a list of outcomes, and forbids any other. */
public record ListedOutcomes(@Override List<OutcomeCount> listed) implements Oracle {
  /** The first constant is the good outcome, and the others are faults. */
  public static <E extends Enum<E>> Oracle of(E[] outcomes, Function<E, String> meaning) {
    return new ListedOutcomes(
        Stream.of(outcomes)
            .map(
                outcome ->
                    new OutcomeCount(
                        outcome.name(),
                        outcome == outcomes[0]
                            ? OutcomeCount.Grade.ACCEPTABLE
                            : OutcomeCount.Grade.FORBIDDEN,
                        meaning.apply(outcome),
                        0))
            .toList());
  }

  @Override
  public OutcomeCount grade(String outcome, long count) {
    return listed.stream()
        .filter(known -> known.outcome().equals(outcome))
        .map(known -> new OutcomeCount(outcome, known.grade(), known.description(), count))
        .findFirst()
        .orElse(new OutcomeCount(outcome, OutcomeCount.Grade.FORBIDDEN, "", count));
  }
}
