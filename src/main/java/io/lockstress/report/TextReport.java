package io.lockstress.report;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import io.lockstress.results.Check;
import io.lockstress.results.Finding;
import io.lockstress.results.Trace;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Results as plain text, for failed assertions and job summaries. */
public final class TextReport {
  private static final int MOST_OUTCOMES = 32;

  private TextReport() {}

  /** Each subject's answer, and every fault with its outcome table or its trace. */
  public static String inFull(Results results) {
    String faults =
        results.findings().stream()
            .collect(
                toMap(
                    Finding::topic,
                    finding -> Phrases.printable(finding.check().subject()) + ": " + of(finding),
                    (first, more) -> first,
                    LinkedHashMap::new))
            .values()
            .stream()
            .collect(joining());
    return faults.isEmpty()
        ? ConsoleReport.of(results, ConsoleStyle.PLAIN, null)
        : new Overview(results)
                .answers.stream()
                    .map(answer -> answer.sentence() + "\n" + remarksOn(answer))
                    .collect(joining())
            + "\n"
            + faults;
  }

  private static String remarksOn(Answer answer) {
    return Stream.concat(Remarks.urgent(answer).stream(), Proofs.lines(answer.checks).stream())
        .map(line -> Phrases.printable(line).indent(2))
        .collect(joining());
  }

  /** What the searches showed to be impossible, and then each bound of that, as sentences. */
  public static List<String> bounds(Results results) {
    return results.subjects().stream()
        .flatMap(subject -> Proofs.lines(results.checksOf(subject.id())).stream())
        .toList();
  }

  /** The short form that leads a merged report. It is also valid Markdown. */
  public static String summary(Results results, @Nullable Comparison comparison) {
    Overview overview = new Overview(results);
    StringBuilder text =
        new StringBuilder(overview.inWords())
            .append(
                " That is from "
                    + Phrases.plural(results.checks().size(), "check")
                    + " in "
                    + Phrases.plural(results.runs().size(), "run")
                    + ".\n")
            .append(list("Missing shards", results.missingShards()))
            .append(list("Warnings", results.warnings()));
    if (comparison != null) {
      comparison.sections().forEach((heading, items) -> text.append(list(heading, items)));
    }
    text.append(
            list(
                "Violations",
                results.checks().stream().filter(Check::hasViolation).map(Phrases::line).toList()))
        .append(list("Differences", Differences.betweenSettings(results)))
        .append(list("Hardware against its model", Differences.withModels(results)))
        .append(
            list(
                "The subjects that need attention",
                overview.answers.stream()
                    .filter(answer -> answer.status.needsAttention())
                    .map(Answer::sentence)
                    .toList()))
        .append(
            list(
                "Undecided",
                results.checks().stream().filter(Check::isUndecided).map(Phrases::line).toList()));
    return Phrases.printable(text.toString());
  }

  /** A fault in full: what it is, and then its outcome table or its trace. */
  public static String of(Finding finding) {
    return Phrases.printable(heading(finding)) + "\n" + body(finding, true) + stackTrace(finding);
  }

  static String stackTrace(Finding finding) {
    return FaultText.stackTrace(finding.fault())
        .map(stack -> Phrases.printable("The stack trace:\n" + stack).indent(2))
        .orElse("");
  }

  static String heading(Finding finding) {
    Check check = finding.check();
    return finding.verdict().claim()
        + " "
        + Phrases.standing(finding)
        + " ["
        + check.setting()
        + "] "
        + check.platform().label()
        + ": "
        + Phrases.evidence(check, finding.verdict())
        + " (finding "
        + finding.id()
        + ")";
  }

  static String body(Finding finding, boolean withOutcomes) {
    Trace trace = finding.verdict().trace();
    List<String> lines = new ArrayList<>(FaultText.of(finding.fault()).lines().toList());
    if (trace != null) {
      lines.addAll(TraceText.lines(trace));
    } else if (withOutcomes && !finding.check().outcomes().isEmpty()) {
      lines.addAll(new OutcomeTable(List.of(finding.check())).lines(MOST_OUTCOMES));
    }
    return Phrases.printable(lines.stream().map(line -> "  " + line + "\n").collect(joining()));
  }

  static String list(String heading, List<String> items) {
    return items.isEmpty()
        ? ""
        : "\n"
            + heading
            + ":\n"
            + items.stream()
                .map(item -> "- " + item.replace("\n", "\n  ") + "\n")
                .collect(joining());
  }
}
