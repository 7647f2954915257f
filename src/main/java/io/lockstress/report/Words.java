package io.lockstress.report;

import static java.util.stream.Collectors.joining;

import io.lockstress.results.Check;
import io.lockstress.results.Evidence;
import io.lockstress.results.Finding;
import io.lockstress.results.Platform;
import io.lockstress.results.Search;
import io.lockstress.results.Verdict;
import java.util.List;
import java.util.Locale;

/** The wording that the console and the reports share. */
public final class Words {
  /** With no sighting in n independent samples, the rate is below 3/n with 95% confidence. */
  private static final int RULE_OF_THREE = 3;

  static final String CAVEAT =
      "Not observed is no proof. A bound on a rate has 95% confidence only if samples are"
          + " independent, and they are not: they share a JVM, its compiled code and a scheduler.";

  private Words() {}

  public static String count(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** Two significant digits: 3,214,000 is 3.2M. */
  static String brief(double number) {
    int thousands = (int) Math.min(4, Math.log10(Math.max(1, number)) / 3);
    double scaled = number / Math.pow(1000, thousands);
    return String.format(Locale.ROOT, scaled < 10 && thousands > 0 ? "%.1f" : "%.0f", scaled)
        + List.of("", "k", "M", "G", "T").get(thousands);
  }

  static String rate(long count, long samples) {
    return count == 0
        ? "none"
        : count * 100 >= samples
            ? String.format(Locale.ROOT, "%.1f%%", 100.0 * count / samples)
            : "1 in " + brief((double) samples / count);
  }

  static String plural(long number, String noun) {
    return count(number) + " " + noun + (number == 1 ? "" : "s");
  }

  static String notObserved(long samples) {
    return "not observed in "
        + plural(samples, "sample")
        + (samples > RULE_OF_THREE
            ? " (rate below 1 in " + brief((double) samples / RULE_OF_THREE) + ")"
            : "");
  }

  /** A verdict's evidence, with its counts or its bounds. */
  public static String evidence(Check check, Verdict verdict) {
    Search search = check.search();
    return switch (verdict.evidence()) {
      case OBSERVED ->
          "observed in " + count(verdict.count()) + " of " + plural(check.samples(), "sample");
      case NOT_OBSERVED -> notObserved(check.samples());
      case POSSIBLE -> "possible";
      case IMPOSSIBLE ->
          "impossible"
              + (search == null
                  ? ""
                  : " within " + search.bounds() + " (" + plural(search.states(), "state") + ")")
              + (verdict.detail().isEmpty() ? "" : "; " + verdict.detail());
      case INCONCLUSIVE, NOT_CHECKED -> verdict.evidence().words() + ": " + verdict.detail();
    };
  }

  /** Why a fault is, or is not, a violation. */
  static String standing(Finding finding) {
    if (finding.check().platform().engine() == Platform.Engine.EMULATOR) {
      return "under an emulator, so no evidence";
    }
    return switch (finding.verdict().stake()) {
      case CLAIMED -> "VIOLATED";
      case EXPECTED -> "fails as expected";
      case WEAKENED -> "fails when weakened";
      case UNCLAIMED -> "fails, and was not claimed";
      case WARNING -> "WARNING";
      case ADVISORY -> "fails in a model";
    };
  }

  static String headline(Results results) {
    List<Finding> findings = results.findings();
    long violated =
        findings.stream()
            .filter(Finding::isViolation)
            .map(finding -> finding.check().subject() + finding.verdict().claim())
            .distinct()
            .count();
    long others =
        findings.stream()
            .filter(finding -> !finding.isViolation())
            .map(Finding::topic)
            .distinct()
            .count();
    long undecided = results.checks().stream().filter(Check::isUndecided).count();
    String verdict =
        violated > 0
            ? plural(violated, "claim") + " violated"
            : results.checks().isEmpty() ? "Nothing was checked" : "No claim violated";
    return verdict
        + (undecided > 0 ? ", " + plural(undecided, "check") + " undecided" : "")
        + (others > 0 ? ", " + plural(others, "finding") : "");
  }

  /** One line for a check: its faults, or else what stood in its way, or else its evidence. */
  public static String line(Check check) {
    String result =
        check.faults().stream()
            .map(
                fault ->
                    fault.claim()
                        + " "
                        + standing(new Finding(check, fault))
                        + (check.platform().isModel()
                            ? ""
                            : ", " + count(fault.count()) + " of " + count(check.samples())))
            .collect(joining("; "));
    if (result.isEmpty()) {
      Search search = check.search();
      result =
          check.verdicts().stream()
              .filter(verdict -> verdict.evidence() == Evidence.INCONCLUSIVE)
              .findFirst()
              .map(verdict -> "inconclusive: " + verdict.headline())
              .orElse(
                  search == null
                      ? "no fault in " + plural(check.samples(), "sample")
                      : "no fault in " + plural(search.states(), "state"));
    }
    return printable(
        check.subject() + " [" + check.setting() + "] " + check.platform().label() + ": " + result);
  }

  /** A subject's text cannot move the cursor, or make XML ill-formed. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder();
    text.codePoints()
        .forEach(
            point -> {
              boolean control =
                  (Character.isISOControl(point) && point != '\n' && point != '\t')
                      || Character.getType(point) == Character.SURROGATE
                      || point == 0xFFFE
                      || point == 0xFFFF;
              safe.append(control ? String.format("\\u%04x", point) : Character.toString(point));
            });
    return safe.toString();
  }
}
