package io.lockstress.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Evidence;
import io.lockstress.results.Finding;
import io.lockstress.results.OutcomeCount;
import io.lockstress.results.Search;
import io.lockstress.results.Stake;
import io.lockstress.results.SubjectInfo;
import io.lockstress.results.Trace;
import io.lockstress.results.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Results as plain text, for the console and for failed assertions. */
public final class TextReport {
  /** With more subjects than this, a run on hardware gives one line to each finding. */
  private static final int FEW = 2;

  private final Results results;
  private final StringBuilder text = new StringBuilder();

  private TextReport(Results results) {
    this.results = results;
  }

  public static String of(Results results) {
    TextReport report = new TextReport(results);
    results.subjects().forEach(report::subject);
    report.list("Hardware against its model", Differences.withModels(results));
    report.list("Warnings", results.warnings());
    return Words.printable(report.text + "\n" + Words.headline(results) + ".\n");
  }

  /** Every fault with its outcome table or its trace, and then the verdict. */
  public static String inFull(Results results) {
    String faults =
        results.findings().stream()
            .collect(
                toMap(
                    Finding::topic,
                    finding -> finding.check().subject() + ": " + of(finding),
                    (first, more) -> first,
                    LinkedHashMap::new))
            .values()
            .stream()
            .collect(joining());
    return faults.isEmpty() ? of(results) : faults + Words.headline(results) + ".\n";
  }

  /** The short form that leads a merged report. It is also valid Markdown. */
  public static String summary(Results results, @Nullable Comparison comparison) {
    TextReport report = new TextReport(results);
    report
        .text
        .append(Words.headline(results))
        .append(", in ")
        .append(Words.plural(results.checks().size(), "check"))
        .append(" from ")
        .append(Words.plural(results.runs().size(), "run"))
        .append(".\n");
    report.list("Missing shards", results.missingShards());
    report.list("Warnings", results.warnings());
    if (comparison != null) {
      comparison.sections().forEach(report::list);
    }
    report.list(
        "Violations",
        results.checks().stream().filter(Check::hasViolation).map(Words::line).toList());
    report.list("Differences", Differences.betweenSettings(results));
    report.list("Hardware against its model", Differences.withModels(results));
    report.list(
        "Undecided",
        results.checks().stream().filter(Check::isUndecided).map(Words::line).toList());
    return Words.printable(report.text.toString());
  }

  /** A fault in full: what it is, and then its outcome table or its trace. */
  public static String of(Finding finding) {
    Check check = finding.check();
    Verdict verdict = finding.verdict();
    List<String> lines =
        new ArrayList<>(
            List.of(
                verdict.claim()
                    + " "
                    + Words.standing(finding)
                    + " ["
                    + check.setting()
                    + "] "
                    + check.platform().label()
                    + ": "
                    + Words.evidence(check, verdict)
                    + " (finding "
                    + finding.id()
                    + ")"));
    verdict.detail().lines().forEach(line -> lines.add("  " + line));
    Trace trace = verdict.trace();
    (trace == null ? outcomeTable(check) : TraceText.lines(trace))
        .forEach(line -> lines.add("  " + line));
    return Words.printable(String.join("\n", lines) + "\n");
  }

  private static List<String> outcomeTable(Check check) {
    int width =
        check.outcomes().stream().mapToInt(outcome -> outcome.outcome().length()).max().orElse(0)
            + 1;
    return check.outcomes().stream()
        .sorted(Comparator.comparing(OutcomeCount::grade).reversed())
        .limit(32)
        .map(
            outcome ->
                String.format(
                        "  %-" + width + "s %13s  %-11s %s",
                        outcome.outcome(),
                        Words.count(outcome.count()),
                        outcome.grade(),
                        outcome.description())
                    .stripTrailing())
        .toList();
  }

  private void subject(SubjectInfo subject) {
    List<Check> checks = results.checksOf(subject.id());
    boolean few = results.subjects().size() <= FEW;
    boolean onlyModels = checks.stream().allMatch(check -> check.platform().isModel());
    text.append('\n')
        .append(subject.id())
        .append(subject.title().isEmpty() ? "" : ": " + subject.title())
        .append('\n');
    if (subject.calls() != null && (few || onlyModels)) {
      text.append(subject.calls().indent(2));
    }
    int start = text.length();
    boolean violated = checks.stream().anyMatch(Check::hasViolation);
    for (List<Finding> same :
        Finding.in(checks)
            .collect(groupingBy(Finding::topic, LinkedHashMap::new, toList()))
            .values()) {
      Finding lead = same.stream().filter(Finding::isViolation).findFirst().orElse(same.get(0));
      String places =
          Results.platformsOf(same.stream().map(Finding::check).toList()).stream()
              .map(
                  platform ->
                      platform.isModel()
                          ? platform.label()
                          : platform.label().replaceFirst(",.*", ""))
              .distinct()
              .collect(joining(", "));
      if (lead.isViolation()
          || onlyModels
          || (few && !violated && lead.verdict().stake() != Stake.WEAKENED)) {
        text.append(of(lead).indent(2))
            .append(same.size() > 1 ? "    Found on: " + places + "\n" : "");
      } else {
        text.append("  ")
            .append(lead.verdict().claim())
            .append(' ')
            .append(Words.standing(lead))
            .append(" (")
            .append(lead.check().mode())
            .append("): ")
            .append(places)
            .append('\n');
      }
    }
    if (text.indexOf(Verdict.THROWS_ALONE, start) < 0) {
      Finding.in(checks)
          .map(finding -> finding.verdict().detail())
          .filter(detail -> detail.contains(Verdict.THROWS_ALONE))
          .findFirst()
          .ifPresent(
              detail ->
                  text.append(detail.substring(detail.indexOf(Verdict.THROWS_ALONE)).indent(2)));
    }
    if (failsOnlyPastTwoThreads(checks)) {
      text.append(
          "  No violation showed with two threads. If it is meant for no more, pass --threads"
              + " 2.\n");
    }
    checks.stream()
        .filter(Check::isUndecided)
        .flatMap(
            check ->
                check.verdicts().stream()
                    .filter(verdict -> verdict.evidence() == Evidence.INCONCLUSIVE))
        .map(Verdict::detail)
        .distinct()
        .limit(4)
        .forEach(cause -> text.append(("inconclusive: " + cause).indent(2)));
    if (few || onlyModels) {
      clean(checks, few);
    }
    if (few) {
      hidden(checks);
    }
    List<Claim> unchecked = results.uncheckedClaims(subject);
    if (!unchecked.isEmpty()) {
      text.append("  not checked: ")
          .append(unchecked.stream().map(Claim::toString).collect(joining(", ")))
          .append('\n');
    }
  }

  /** The claims that another fault kept every check from judging. */
  private void hidden(List<Check> checks) {
    checks.stream()
        .flatMap(check -> check.verdicts().stream())
        .collect(groupingBy(Verdict::claim, LinkedHashMap::new, toList()))
        .forEach(
            (claim, verdicts) -> {
              if (verdicts.stream()
                  .allMatch(verdict -> verdict.evidence() == Evidence.NOT_CHECKED)) {
                text.append("  " + claim + " was not checked: " + verdicts.get(0).detail() + "\n");
              }
            });
  }

  /** Nothing in a class says that it is a two-thread lock or a single-producer queue. */
  private static boolean failsOnlyPastTwoThreads(List<Check> checks) {
    Set<String> passedByTwo =
        checks.stream()
            .filter(check -> check.threads() == 2 && !check.isUndecided())
            .map(Check::scenario)
            .collect(toSet());
    List<Check> violated = checks.stream().filter(Check::hasViolation).toList();
    return !violated.isEmpty()
        && violated.stream()
            .allMatch(check -> check.threads() > 2 && passedByTwo.contains(check.scenario()));
  }

  /** What stood, with its samples or its bounds. */
  private void clean(List<Check> checks, boolean eachPlatform) {
    Map<String, List<Check>> groups =
        checks.stream()
            .collect(
                groupingBy(
                    check -> "(" + check.mode() + ") " + check.platform().label(),
                    LinkedHashMap::new,
                    toList()));
    boolean onlyModels = checks.stream().allMatch(check -> check.platform().isModel());
    Map<String, List<String>> lines = new LinkedHashMap<>();
    groups.forEach(
        (where, group) -> {
          Set<Claim> failed =
              Finding.in(group).map(finding -> finding.verdict().claim()).collect(toSet());
          List<Verdict> stood =
              group.stream()
                  .flatMap(check -> check.verdicts().stream())
                  .filter(
                      verdict -> verdict.evidence().isClean() && !failed.contains(verdict.claim()))
                  .toList();
          boolean model = group.get(0).platform().isModel();
          if (!stood.isEmpty() && (onlyModels || (!model && failed.isEmpty()))) {
            String claims =
                stood.stream()
                    .map(
                        verdict ->
                            verdict.claim()
                                + (verdict.detail().isEmpty() ? "" : " (" + verdict.detail() + ")"))
                    .distinct()
                    .collect(joining(", "));
            String bounds =
                group.stream()
                    .filter(check -> check.verdicts().stream().anyMatch(stood::contains))
                    .map(Check::search)
                    .filter(Objects::nonNull)
                    .map(Search::bounds)
                    .distinct()
                    .collect(joining("; "));
            String evidence =
                model
                    ? "impossible within "
                        + (eachPlatform
                            ? bounds
                            : bounds.replaceAll(", window of \\d+ \\(never reached\\)", ""))
                    : Words.notObserved(group.stream().mapToLong(Check::samples).sum());
            lines
                .computeIfAbsent(
                    "a fault of " + claims + " is " + evidence, key -> new ArrayList<>())
                .add(where);
          }
        });
    lines.forEach(
        (what, where) ->
            text.append("  ")
                .append(String.join(", ", where))
                .append(":\n    ")
                .append(what)
                .append('\n'));
  }

  private void list(String heading, List<String> items) {
    if (!items.isEmpty()) {
      text.append('\n').append(heading).append(":\n");
      items.forEach(item -> text.append("- ").append(item.replace("\n", "\n  ")).append('\n'));
    }
  }
}
