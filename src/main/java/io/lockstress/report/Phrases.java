package io.lockstress.report;

import static java.util.stream.Collectors.joining;

import io.lockstress.results.Check;
import io.lockstress.results.Evidence;
import io.lockstress.results.Finding;
import io.lockstress.results.OutcomeCount;
import io.lockstress.results.Platform;
import io.lockstress.results.Search;
import io.lockstress.results.Verdict;
import java.util.List;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;

/** The wording that the console and the reports share. */
public final class Phrases {
  /** With no sighting in n independent samples, the rate is below 3/n with 95% confidence. */
  static final int RULE_OF_THREE = 3;

  static final String CAVEAT =
      "Not observed is no proof. A bound on a rate has 95% confidence only if samples are"
          + " independent, and they are not: they share a JVM, its compiled code and a scheduler.";

  private static final int LONGEST_QUOTE = 160;

  private Phrases() {}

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

  static String at(String source) {
    return source.isEmpty() ? "" : " at " + source;
  }

  static String firstLine(String text) {
    return text.lines().findFirst().orElse("");
  }

  static boolean fitsAQuote(String text) {
    return text.length() <= LONGEST_QUOTE;
  }

  /** Text that may be the user's, made fit for the middle of a sentence. */
  static String quote(String text) {
    return StringUtils.abbreviate(text.replaceFirst("\\.$", ""), LONGEST_QUOTE);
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

  /** Such as "1,000 schedules under sc, which is no proof". */
  static String noProof(List<Check> sampled, String where) {
    return plural(sampled.stream().mapToLong(Check::schedules).sum(), "schedule")
        + where
        + ", which is no proof";
  }

  /** A verdict's evidence, with its counts or its bounds. */
  public static String evidence(Check check, Verdict verdict) {
    Search search = check.search();
    String detail = Wording.detail(verdict);
    return switch (verdict.evidence()) {
      case OBSERVED -> "observed " + sightings(new Finding(check, verdict));
      case NOT_OBSERVED ->
          search == null
              ? notObserved(check.samples())
              : "not observed in "
                  + BoundText.of(search.within()).replaceFirst("\\.$", "")
                  + ". That is no proof.";
      case POSSIBLE -> "possible";
      case IMPOSSIBLE ->
          "impossible"
              + (search == null
                  ? ""
                  : " within "
                      + BoundText.wholeScope(search.within())
                      + " ("
                      + plural(search.states(), "state")
                      + ")")
              + (detail.isEmpty() ? "" : "; " + detail)
              + (search == null ? "" : BoundText.afterScope(search.within()));
      case INCONCLUSIVE, NOT_CHECKED -> verdict.evidence().words() + ": " + detail;
    };
  }

  /** Why a fault is, or is not, a violation. */
  static String standing(Finding finding) {
    if (finding.check().platform().engine() == Platform.Engine.EMULATOR) {
      return "under an emulator, so no evidence";
    }
    return switch (finding.verdict().severity()) {
      case CLAIMED -> "VIOLATED";
      case EXPECTED -> "fails as expected";
      case WEAKENED -> "fails when weakened";
      case UNCLAIMED -> "fails, and was not claimed";
      case WARNING -> "WARNING";
      case ADVISORY -> "fails in a model";
    };
  }

  /** Such as "a, b and c". */
  static String all(List<?> items) {
    return series(items, " and ");
  }

  static String any(List<?> items) {
    return series(items, " or ");
  }

  private static String series(List<?> items, String lastJoint) {
    List<String> words = items.stream().map(String::valueOf).toList();
    int last = words.size() - 1;
    return last < 1
        ? String.join("", words)
        : String.join(", ", words.subList(0, last)) + lastJoint + words.get(last);
  }

  static List<OutcomeCount> interesting(Check check) {
    return check.outcomes().stream()
        .filter(outcome -> outcome.grade() == OutcomeCount.Grade.INTERESTING)
        .toList();
  }

  /** A hang or an exception ends the sampling, so its count is no rate. */
  static String sightings(Finding finding) {
    Verdict verdict = finding.verdict();
    return finding.hasRate()
        ? "in " + count(verdict.count()) + " of " + plural(finding.check().samples(), "sample")
        : verdict.count() == 1 ? "once" : count(verdict.count()) + " times";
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
                            : ", seen " + sightings(new Finding(check, fault))))
            .collect(joining("; "));
    if (result.isEmpty()) {
      Search search = check.search();
      result =
          check.verdicts().stream()
              .filter(verdict -> verdict.evidence() == Evidence.INCONCLUSIVE)
              .findFirst()
              .map(verdict -> "inconclusive: " + firstLine(Wording.detail(verdict)))
              .orElse(
                  search == null
                      ? "no fault in " + plural(check.samples(), "sample")
                      : check.schedules() > 0
                          ? "no fault in " + noProof(List.of(check), "")
                          : "no fault in " + plural(search.states(), "state"));
    }
    for (OutcomeCount outcome : interesting(check)) {
      result +=
          "; the interesting outcome ["
              + outcome.outcome()
              + "] "
              + (check.platform().isModel()
                  ? "is possible"
                  : "was seen " + plural(outcome.count(), "time"));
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
