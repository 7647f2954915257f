package io.lockstress.report;

import io.lockstress.results.Check;
import io.lockstress.results.Finding;
import io.lockstress.results.Severity;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** What the results of one subject come to, the most pressing first. */
enum Status {
  BROKEN("✗", "broken", "is broken", "are broken"),
  UNDECIDED("?", "no answer", "has no answer", "have no answer"),
  WARNING("!", "warning", "has a warning", "have a warning"),
  LESSON("●", "meant to fail", "fails as it is meant to", "fail as they are meant to"),
  WEAKENED("◐", "fails if weakened", "fails only if weakened", "fail only if weakened"),
  CLEAN("✓", "no fault", "showed no fault", "showed no fault");

  final String symbol;
  final String label;
  private final String ofOne;
  private final String ofSeveral;

  Status(String symbol, String label, String ofOne, String ofSeveral) {
    this.symbol = symbol;
    this.label = label;
    this.ofOne = ofOne;
    this.ofSeveral = ofSeveral;
  }

  static Status of(Finding finding) {
    return switch (finding.verdict().severity()) {
      case CLAIMED -> finding.isViolation() ? BROKEN : UNDECIDED;
      case ADVISORY, WARNING, UNCLAIMED -> WARNING;
      case EXPECTED -> LESSON;
      case WEAKENED -> WEAKENED;
    };
  }

  /** A lesson often breaks more than its entry lists, and that is nothing to act on. */
  static Status of(List<Check> checks) {
    boolean isLesson =
        Finding.in(checks).anyMatch(finding -> finding.verdict().severity() == Severity.EXPECTED);
    return Stream.concat(
            Finding.in(checks)
                .filter(finding -> !isLesson || finding.verdict().severity() != Severity.UNCLAIMED)
                .map(Status::of),
            checks.stream().filter(Check::isUndecided).map(check -> UNDECIDED))
        .min(Comparator.naturalOrder())
        .orElse(CLEAN);
  }

  boolean needsAttention() {
    return compareTo(WARNING) <= 0;
  }

  String predicate(long subjects) {
    return subjects == 1 ? ofOne : ofSeveral;
  }
}
