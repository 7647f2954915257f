package io.lockstress.results;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.stream.Stream;

/** A fault that one check found. */
public record Finding(Check check, Verdict verdict) {
  public static Stream<Finding> in(Collection<Check> checks) {
    return checks.stream()
        .flatMap(check -> check.faults().stream().map(fault -> new Finding(check, fault)));
  }

  /** A short name that is the same for this fault in any run. */
  public String id() {
    return String.format("%08x", (check.key() + verdict.claim()).hashCode() * 0x9E3779B1);
  }

  public Fault fault() {
    return requireNonNull(verdict.fault());
  }

  public boolean isViolation() {
    return check.violates(verdict);
  }

  /** The same on every platform, and for every scenario that tests the claim. */
  public String topic() {
    return check.subject() + ": " + verdict.claim() + " (" + check.mode() + ")";
  }

  /** A hang or an exception ends a check, so how often it was counted says nothing. */
  public boolean hasRate() {
    return verdict.count() > 0 && verdict.claim() != Claim.NO_EXCEPTION && !fault().hangs();
  }

  public double rate() {
    return check.samples() == 0 ? 0 : (double) verdict.count() / check.samples();
  }
}
