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
import io.lockstress.results.SubjectInfo;
import io.lockstress.results.Trace;
import j2html.tags.DomContent;
import java.util.List;

/** A fault in a page: what it is, and its trace or its outcome counts. */
final class FindingView {
  private FindingView() {}

  static String heading(Finding finding) {
    return Status.of(finding).symbol
        + " "
        + finding.verdict().claim()
        + " "
        + Phrases.standing(finding)
        + " · "
        + finding.check().setting()
        + " · "
        + finding.check().platform().label();
  }

  static DomContent of(Finding finding, SubjectInfo subject) {
    Trace trace = finding.verdict().trace();
    return div(
        p(
            finding.check().platform().isModel()
                ? "The model allows this. It is not a run on hardware."
                : "It was " + Phrases.evidence(finding.check(), finding.verdict()) + "."),
        pre(Phrases.printable(FaultText.of(finding.fault()))),
        FaultText.stackTrace(finding.fault())
            .<DomContent>map(stack -> Html.fold("Stack trace", pre(Phrases.printable(stack))))
            .orElse(text("")),
        trace == null ? outcomes(finding.check()) : trace(trace, subject));
  }

  /** Bars are logarithmic, so that one sighting in millions can be seen. */
  static DomContent outcomes(Check check) {
    long total = Math.max(1, check.outcomes().stream().mapToLong(OutcomeCount::count).sum());
    boolean model = check.platform().isModel();
    boolean hangs = Finding.in(List.of(check)).anyMatch(fault -> !fault.hasRate());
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
                            td(code(Phrases.printable(outcome.outcome()))),
                            td(outcome.grade().toString()),
                            td(Phrases.count(outcome.count())).withClass("number"),
                            td(model || hangs ? "" : Phrases.rate(outcome.count(), total))
                                .withClass("number"),
                            td(
                                Html.bar(
                                    Math.log1p((double) outcome.count())
                                        / Math.log1p((double) total),
                                    outcome.grade().toString())),
                            td(Phrases.printable(outcome.description()))))
                .toList());
  }

  static DomContent trace(Trace trace, SubjectInfo subject) {
    return div()
        .with(
            trace.reorderings().stream()
                .map(
                    sentence -> p(strong("Reordering: "), text(Phrases.printable(sentence) + "."))))
        .with(TracePicture.of(trace, subject))
        .with(
            trace.replay() == null
                ? text("")
                : p(text("To run just this execution, pass "), code("--replay " + trace.replay())));
  }
}
