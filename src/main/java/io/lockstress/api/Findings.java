package io.lockstress.api;

import static java.util.stream.Collectors.toCollection;

import io.lockstress.report.Results;
import io.lockstress.report.TextReport;
import io.lockstress.results.Cause;
import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Encounter;
import io.lockstress.results.Evidence;
import io.lockstress.results.Severity;
import io.lockstress.results.Verdict;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** What a check found. Its text is the console's report, with outcome tables and traces. */
public final class Findings {
  private final Results results;

  Findings(Results results) {
    this.results = results;
  }

  /**
   * The claims for which a fault was observed or is possible, expected or not. A warning is none.
   */
  public Set<Claim> faults() {
    return results.findings().stream()
        .filter(finding -> finding.verdict().severity() != Severity.WARNING)
        .map(finding -> finding.verdict().claim())
        .collect(toCollection(() -> EnumSet.noneOf(Claim.class)));
  }

  /** Every fault and warning, with its trace or its counts. */
  public List<Fault> details() {
    return results.findings().stream().map(Fault::of).toList();
  }

  /** How many samples were taken in all, which is 0 after an exploration. */
  public long samples() {
    return results.checks().stream().mapToLong(Check::samples).sum();
  }

  /** Whether every check ran and came to an answer. */
  public boolean isConclusive() {
    return !results.isIncomplete();
  }

  /** Whether some check has no answer, and each such check only ran out of time or memory. */
  public boolean isOnlyUnfinished() {
    return !isConclusive()
        && results.checks().stream()
            .flatMap(check -> check.verdicts().stream())
            .allMatch(
                verdict -> verdict.evidence() != Evidence.INCONCLUSIVE || verdict.wasCutShort());
  }

  /** Whether every check is a search that finished, so that no answer rests on samples. */
  public boolean isProof() {
    return isConclusive()
        && results.checks().stream()
            .allMatch(check -> check.search() != null && check.schedules() == 0);
  }

  /**
   * The fewest whole executions that were sampled beside a search that did not finish. It is empty
   * if every search finished.
   */
  public OptionalLong fewestSchedules() {
    return LongStream.concat(
            results.checks().stream().mapToLong(Check::schedules).filter(count -> count > 0),
            results.checks().stream()
                .flatMap(check -> check.verdicts().stream())
                .filter(Verdict::wasCutShort)
                .mapToLong(
                    verdict -> verdict.cause() instanceof Cause.CutShort cut ? cut.samples() : 0))
        .min();
  }

  /** What the searches showed to be impossible, and then each bound of that, as sentences. */
  public List<String> bounds() {
    return TextReport.bounds(results);
  }

  /** The differences from a JVM that the searches met, each with the line that led to it. */
  public List<Encounter> differences() {
    return results.checks().stream()
        .flatMap(check -> Stream.ofNullable(check.search()))
        .flatMap(search -> search.encounters().stream())
        .distinct()
        .toList();
  }

  /** Whether something was found that is only a {@linkplain Fault#warning warning}. */
  public boolean hasWarnings() {
    return results.findings().stream()
        .anyMatch(finding -> finding.verdict().severity() == Severity.WARNING);
  }

  @Override
  public String toString() {
    return TextReport.inFull(results);
  }
}
