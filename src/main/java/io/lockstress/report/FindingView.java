package io.lockstress.report;

import static j2html.TagCreator.code;
import static j2html.TagCreator.div;
import static j2html.TagCreator.p;
import static j2html.TagCreator.pre;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.tr;

import io.lockstress.results.Check;
import io.lockstress.results.Finding;
import io.lockstress.results.OutcomeCount;
import io.lockstress.results.Trace;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A fault in a page: what it is, and its trace or its outcome counts. */
final class FindingView {
  private FindingView() {}

  static String heading(Finding finding) {
    return (finding.isViolation() ? "✗ " : "● ")
        + finding.verdict().claim()
        + " "
        + Words.standing(finding)
        + " · "
        + finding.check().setting()
        + " · "
        + finding.check().platform().label();
  }

  static DomContent of(Finding finding) {
    Trace trace = finding.verdict().trace();
    return div(
        p("Fault " + Words.evidence(finding.check(), finding.verdict()) + "."),
        pre(Words.printable(finding.verdict().detail())),
        trace == null ? outcomes(finding.check()) : trace(trace));
  }

  /** Bars are logarithmic, so that one sighting in millions can be seen. */
  static DomContent outcomes(Check check) {
    long total = Math.max(1, check.outcomes().stream().mapToLong(OutcomeCount::count).sum());
    boolean model = check.platform().isModel();
    return check.outcomes().isEmpty()
        ? text("")
        : Html.grid(
            List.of(
                "Outcome",
                "Grade",
                model ? "Final states" : "Samples",
                model ? "" : "Rate",
                "Log scale",
                "Meaning"),
            check.outcomes().stream()
                .map(
                    outcome ->
                        tr(
                            td(code(Words.printable(outcome.outcome()))),
                            td(outcome.grade().toString()),
                            td(Words.count(outcome.count())).withClass("number"),
                            td(model ? "" : Words.rate(outcome.count(), total)).withClass("number"),
                            td(
                                Html.bar(
                                    Math.log1p((double) outcome.count())
                                        / Math.log1p((double) total),
                                    outcome.grade().toString())),
                            td(Words.printable(outcome.description()))))
                .toList());
  }

  private static DomContent trace(Trace trace) {
    List<DomContent> rows = new ArrayList<>();
    for (int index = 0; index < trace.steps().size(); index++) {
      Trace.Step step = trace.steps().get(index);
      if (index == trace.loopStart()) {
        rows.add(
            tr(
                td("↻ the rest repeats for ever")
                    .attr("colspan", trace.threads().size() + 2)
                    .withClass("loop")));
      }
      boolean inOrder = step.timing() == Trace.Timing.IN_ORDER;
      DomContent cell =
          inOrder
              ? td(Words.printable(step.action()))
              : td(text(Words.printable(step.action()) + " "), strong("‹" + step.timing() + "›"))
                  .withClass("finding");
      rows.add(
          tr(td(String.valueOf(index + 1)))
              .with(
                  IntStream.range(0, trace.threads().size())
                      .mapToObj(thread -> thread == step.thread() ? cell : td()))
              .with(td(step.source())));
    }
    List<String> headings = new ArrayList<>(trace.threads());
    headings.add(0, "Step");
    headings.add("Source");
    return div()
        .withClass("trace")
        .with(
            trace.reorderings().stream()
                .map(sentence -> p(strong("Reordering: "), text(sentence + "."))))
        .with(Html.grid(headings, rows));
  }
}
