package io.lockstress.report;

import static j2html.TagCreator.article;
import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.em;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.h4;
import static j2html.TagCreator.li;
import static j2html.TagCreator.p;
import static j2html.TagCreator.pre;
import static j2html.TagCreator.small;
import static j2html.TagCreator.span;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.text;
import static j2html.TagCreator.tr;
import static j2html.TagCreator.ul;

import io.lockstress.results.Check;
import io.lockstress.results.Diagram;
import io.lockstress.results.Finding;
import io.lockstress.results.Names;
import io.lockstress.results.Sampling;
import io.lockstress.results.Search;
import io.lockstress.results.ShellWords;
import io.lockstress.results.SubjectInfo;
import j2html.TagCreator;
import j2html.tags.DomContent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** All that a page says about one subject. */
final class SubjectSection {
  private SubjectSection() {}

  static Optional<Diagram> diagramOf(List<Check> checks) {
    return Matrices.asWritten(checks).stream()
        .map(Check::search)
        .filter(Objects::nonNull)
        .map(Search::diagram)
        .filter(Objects::nonNull)
        .findFirst();
  }

  static DomContent of(SubjectInfo subject, List<Check> checks, Path folder) {
    Answer answer = new Answer(subject, checks);
    List<Finding> findings =
        Finding.in(checks)
            .sorted(
                Comparator.comparing((Finding finding) -> Status.of(finding))
                    .thenComparing(finding -> finding.verdict().trace() == null))
            .toList();
    List<DomContent> faults = new ArrayList<>();
    for (Finding finding : findings) {
      String again =
          ShellWords.join(List.of("lockstress", "reproduce", folder.toString(), finding.id()));
      faults.add(
          details(
                  summary(FindingView.heading(finding)),
                  FindingView.of(finding, subject),
                  pre(again))
              .condAttr(
                  answer.status.needsAttention()
                      && (faults.isEmpty()
                          || finding.equals(answer.faults.stream().findFirst().orElse(null))),
                  "open",
                  null));
    }
    boolean violated = answer.status.needsAttention();
    return article(
            h3(
                Html.badge(answer.status),
                text(" " + subject.id()),
                small(subject.title().isEmpty() ? "" : " " + subject.title())),
            p(answer.sentence()).withClass("answer"),
            p(text(subject.why() + " "), em(subject.reference())),
            subject.calls() == null ? text("") : p(subject.calls()),
            Matrices.claims(subject, checks),
            bounds(checks),
            Matrices.byField(checks),
            outcomes(checks),
            RatePlot.of(checks),
            faults.isEmpty()
                ? text("")
                : violated || faults.size() <= 3
                    ? div().with(faults)
                    : Html.fold(
                        Phrases.plural(faults.size(), "fault") + ", with counts and traces",
                        div().with(faults)),
            diagramOf(checks)
                .map(
                    diagram ->
                        Html.fold("State diagram", DiagramSvg.of(diagram, Html.slug(subject.id()))))
                .orElse(text("")),
            Html.fold(
                Phrases.plural(checks.size(), "check")
                    + ", with outcomes, bounds, flags and commands",
                div().with(checks.stream().map(SubjectSection::check))),
            div()
                .with(
                    subject.sources().entrySet().stream()
                        .map(
                            source ->
                                Html.fold(
                                    "Source: " + source.getKey().replaceFirst(".*/", ""),
                                    listing(source.getValue())))))
        .withId(Html.slug(subject.id()))
        .withData("subject", Html.slug(subject.id()))
        .withData("status", Names.of(answer.status));
  }

  private static DomContent bounds(List<Check> checks) {
    List<String> lines = Proofs.lines(checks);
    DomContent list = ul().with(lines.stream().map(line -> li(Phrases.printable(line))));
    return lines.isEmpty()
        ? text("")
        : Html.fold(
            "The bounds of the searches"
                + (Proofs.differFromAJvm(checks) ? ", and how they differed from a JVM" : ""),
            list);
  }

  private static DomContent outcomes(List<Check> checks) {
    return div()
        .with(
            OutcomeTable.of(checks).entrySet().stream()
                .map(
                    table ->
                        div(
                            h4("Outcomes, " + table.getKey().replace("as-written", "as written")),
                            Html.grid(
                                table.getValue().headings(),
                                table.getValue().rows().stream()
                                    .map(
                                        row ->
                                            tr().with(row.stream().map(TagCreator::td))
                                                .withClass(row.get(1)))
                                    .toList()))));
  }

  private static DomContent check(Check check) {
    Sampling sampling = check.sampling();
    return div(
        h4(check.setting() + " · " + check.platform().label()),
        ul().with(
                check.verdicts().stream()
                    .map(
                        verdict ->
                            li(
                                verdict.claim()
                                    + ": "
                                    + (verdict.evidence().isFault() || verdict.evidence().isClean()
                                        ? "fault "
                                        : "")
                                    + Phrases.printable(Phrases.evidence(check, verdict))))),
        FindingView.outcomes(check),
        sampling == null ? text("") : p(small("JVM flags: " + String.join(" ", sampling.flags()))),
        pre(check.command()));
  }

  private static DomContent listing(String source) {
    return pre()
        .withClass("listing")
        .with(source.lines().map(line -> span(Phrases.printable(line) + "\n")));
  }
}
