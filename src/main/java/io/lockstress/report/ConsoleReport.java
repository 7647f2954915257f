package io.lockstress.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.lockstress.results.Claim;
import io.lockstress.results.Finding;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Results for the console: an answer for each subject, then the faults in full, and then the sum.
 */
public final class ConsoleReport {
  /** So few subjects get their bounds, and the detail of faults that were expected. */
  private static final int FEW = 2;

  /** So many still get tables of outcomes, and the traces of a command that only explores. */
  private static final int SEVERAL = 10;

  private static final int MOST_OUTCOMES = 32;

  private final Results results;
  private final ConsoleStyle style;
  private final Overview overview;
  private final boolean few;
  private final boolean several;
  private final StringBuilder text = new StringBuilder();

  private ConsoleReport(Results results, ConsoleStyle style) {
    this.results = results;
    this.style = style;
    overview = new Overview(results);
    few = style.verbose() || overview.answers.size() <= FEW;
    several = style.verbose() || overview.answers.size() <= SEVERAL;
  }

  /** Without the folder that has the results, it suggests no command. */
  public static String of(Results results, ConsoleStyle style, @Nullable Path folder) {
    ConsoleReport report = new ConsoleReport(results, style);
    report.overview.answers.forEach(answer -> report.answer(answer, folder));
    report.overview.answers.forEach(report::details);
    report.end();
    return report.text.toString();
  }

  private void answer(Answer answer, @Nullable Path folder) {
    text.append(style.paint(answer.status, Phrases.printable(answer.subject.id())))
        .append(' ')
        .append(answer.predicate())
        .append('\n');
    if (folder != null && (several || answer.status.needsAttention())) {
      NextStep.after(answer, results, folder, style.question())
          .ifPresent(
              next ->
                  text.append(
                      "  "
                          + next.purpose()
                          + ": "
                          + style.bold(next.command(style.program()))
                          + "\n"));
    }
    List<String> remarks = new ArrayList<>(Remarks.urgent(answer));
    if (answer.subject.calls() != null
        && (few || answer.status.needsAttention() || onlyExplored(answer))) {
      remarks.add(answer.subject.calls());
    }
    if (few) {
      remarks.addAll(Remarks.notObserved(answer.checks));
    }
    if (showsBounds(answer)) {
      remarks.addAll(Proofs.lines(answer.checks));
    }
    if (few) {
      remarks.addAll(Remarks.unchecked(answer, results));
    }
    remarks.forEach(this::indented);
    text.append(several ? "\n" : "");
  }

  private boolean showsBounds(Answer answer) {
    return few || (several && onlyExplored(answer));
  }

  private static boolean onlyExplored(Answer answer) {
    return answer.checks.stream().allMatch(check -> check.platform().isModel());
  }

  private void details(Answer answer) {
    Map<String, OutcomeTable> tables = OutcomeTable.of(answer.checks);
    tables.forEach(
        (mode, table) -> {
          if (several || (table.isRemarkable() && mode.equals("as-written"))) {
            paragraph(
                style.bold(
                    Phrases.printable(
                        "The outcomes of "
                            + answer.subject.id()
                            + (mode.equals("as-written") ? "" : " in mode " + mode)
                            + ":")));
            table
                .lines(style.verbose() ? Integer.MAX_VALUE : MOST_OUTCOMES)
                .forEach(this::indented);
          }
        });
    for (List<Finding> same :
        Finding.in(answer.checks)
            .filter(finding -> isShown(answer, finding))
            .collect(groupingBy(Finding::topic, LinkedHashMap::new, toList()))
            .values()) {
      // Hardware shows that it happens, and a model shows how.
      for (boolean model : List.of(false, true)) {
        same.stream()
            .filter(finding -> finding.check().platform().isModel() == model)
            .min(Comparator.comparing(finding -> !finding.isViolation()))
            .ifPresent(
                finding -> {
                  paragraph(
                      style.paint(
                          Status.of(finding),
                          Phrases.printable(
                              answer.subject.id() + ": " + TextReport.heading(finding))));
                  text.append(TextReport.body(finding, tables.isEmpty()));
                  text.append(style.verbose() ? TextReport.stackTrace(finding) : "");
                });
      }
    }
  }

  private boolean isShown(Answer answer, Finding finding) {
    return style.verbose()
        || (Status.of(finding).needsAttention() && answer.status.needsAttention())
        || (onlyExplored(answer)
            ? several
            : few && answer.status == Status.LESSON && Status.of(finding) == Status.LESSON);
  }

  private void end() {
    list("Hardware against its model", Differences.withModels(results));
    list("Warnings", results.warnings());
    List<Claim> unchecked =
        overview.answers.stream()
            .flatMap(answer -> results.uncheckedClaims(answer.subject).stream())
            .distinct()
            .sorted()
            .toList();
    if (!few && !unchecked.isEmpty()) {
      paragraph("Of some subjects, these claims were not checked: " + Phrases.all(unchecked) + ".");
    }
    if (overview.answers.stream()
        .anyMatch(answer -> !showsBounds(answer) && Proofs.differFromAJvm(answer.checks))) {
      paragraph("Some searches differed from a JVM. The report and -v say how.");
    }
    paragraph(style.paint(overview.worst(), overview.inWords()));
  }

  private void list(String heading, List<String> items) {
    if (!items.isEmpty()) {
      paragraph(Phrases.printable(TextReport.list(heading, items).strip()));
    }
  }

  private void paragraph(String line) {
    text.append(text.isEmpty() || text.lastIndexOf("\n\n") == text.length() - 2 ? "" : "\n")
        .append(line)
        .append('\n');
  }

  private void indented(String lines) {
    text.append(Phrases.printable(lines).indent(2));
  }
}
