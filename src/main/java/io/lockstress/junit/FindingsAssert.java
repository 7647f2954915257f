package io.lockstress.junit;

import io.lockstress.api.Findings;
import io.lockstress.results.Claim;
import org.assertj.core.api.AbstractAssert;

/** AssertJ assertions on {@link Findings}. A failure carries the outcome table or the trace. */
public final class FindingsAssert extends AbstractAssert<FindingsAssert, Findings> {
  private FindingsAssert(Findings findings) {
    super(findings, FindingsAssert.class);
  }

  public static FindingsAssert assertThat(Findings findings) {
    return new FindingsAssert(findings);
  }

  /** No fault was found, in any mode that was asked for, and nothing was inconclusive. */
  public FindingsAssert holds() {
    isNotNull();
    if (!actual.faults().isEmpty() || !actual.isConclusive()) {
      throw failure("Expected every claim to hold, but:%n%s", actual);
    }
    return this;
  }

  /** A fault was found against this claim. */
  public FindingsAssert fails(Claim claim) {
    isNotNull();
    if (!actual.faults().contains(claim)) {
      throw failure("Expected a fault of %s, but:%n%s", claim, actual);
    }
    return this;
  }
}
