package io.lockstress.report;

import static j2html.TagCreator.br;
import static j2html.TagCreator.small;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static java.util.stream.Collectors.joining;

import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Evidence;
import io.lockstress.results.Finding;
import j2html.tags.DomContent;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * One cell of a matrix, for a group of checks. A symbol and words carry the meaning, not colour.
 */
final class MatrixCell {
  static final String LEGEND =
      "✗ is a fault that should not be there. ● is one that was expected, or needs weakened"
          + " accesses, or showed only in a model beside a run on hardware. ○ means that hardware"
          + " showed no fault in that many samples, or a model in that many schedules. ✓ means that"
          + " a model has none, within the bounds of its search. ? has no answer, and – was not"
          + " checked.";

  private MatrixCell() {}

  static DomContent of(List<Check> checks) {
    return of(checks, claim -> true);
  }

  static DomContent of(List<Check> checks, Predicate<Claim> claims) {
    List<Finding> faults =
        Finding.in(checks).filter(finding -> claims.test(finding.verdict().claim())).toList();
    if (!faults.isEmpty()) {
      boolean violated = faults.stream().anyMatch(Finding::isViolation);
      String names =
          faults.stream()
              .map(finding -> finding.verdict().claim().toString())
              .distinct()
              .collect(joining(", "));
      String evidence =
          faults.stream()
              .filter(Finding::hasRate)
              .max(Comparator.comparingDouble(Finding::rate))
              .map(
                  finding ->
                      "observed, "
                          + Phrases.rate(finding.verdict().count(), finding.check().samples()))
              .orElse(faults.get(0).check().platform().isModel() ? "possible" : "observed");
      return td(text((violated ? "✗ " : "● ") + names), br(), small(evidence))
          .withClass(violated ? "violated" : "finding");
    }
    List<Check> clean =
        checks.stream().filter(check -> has(check, claims, Evidence::isClean)).toList();
    if (checks.stream().anyMatch(check -> has(check, claims, Evidence.INCONCLUSIVE::equals))) {
      return td("? inconclusive").withClass("undecided");
    }
    if (clean.isEmpty()) {
      return td(checks.isEmpty() ? "–" : "– not checked").withClass("absent");
    }
    List<Check> sampled =
        Matrices.where(clean, check -> has(check, claims, Evidence.NOT_OBSERVED::equals));
    long schedules = sampled.stream().mapToLong(Check::schedules).sum();
    if (schedules > 0) {
      return td("○ 0 in " + Phrases.brief((double) schedules))
          .withClass("clean")
          .withTitle("not observed in " + Phrases.noProof(sampled, ""));
    }
    if (clean.get(0).platform().isModel()) {
      return td("✓ fault impossible")
          .withClass("clean")
          .withTitle(
              clean.stream()
                  .map(Check::search)
                  .filter(Objects::nonNull)
                  .map(search -> BoundText.of(search.within()))
                  .distinct()
                  .collect(joining("; ")));
    }
    long samples = clean.stream().mapToLong(Check::samples).sum();
    return td("○ 0 in " + Phrases.brief((double) samples))
        .withClass("clean")
        .withTitle(Phrases.notObserved(samples));
  }

  private static boolean has(Check check, Predicate<Claim> claims, Predicate<Evidence> evidence) {
    return check.verdicts().stream()
        .anyMatch(verdict -> claims.test(verdict.claim()) && evidence.test(verdict.evidence()));
  }
}
