package io.lockstress.report;

import static j2html.TagCreator.br;
import static j2html.TagCreator.code;
import static j2html.TagCreator.div;
import static j2html.TagCreator.h4;
import static j2html.TagCreator.input;
import static j2html.TagCreator.label;
import static j2html.TagCreator.option;
import static j2html.TagCreator.output;
import static j2html.TagCreator.p;
import static j2html.TagCreator.select;
import static j2html.TagCreator.small;
import static j2html.TagCreator.span;
import static j2html.TagCreator.text;
import static j2html.TagCreator.ul;

import io.lockstress.results.Check;
import io.lockstress.results.Finding;
import io.lockstress.results.Names;
import io.lockstress.results.Trace;
import j2html.TagCreator;
import j2html.tags.DomContent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The top of a report: what needs attention, apart from what was meant to fail. */
final class FrontPage {
  private static final int SHOWN = 8;
  private static final int STEPS_THAT_FIT = 14;

  private final Results results;
  private final Overview overview;
  private final Path folder;

  FrontPage(Results results, Overview overview, Path folder) {
    this.results = results;
    this.overview = overview;
    this.folder = folder;
  }

  DomContent section(@Nullable Comparison comparison) {
    List<DomContent> parts = new ArrayList<>();
    parts.add(Html.list("Needs attention", answers(Status::needsAttention), SHOWN));
    overview.answers.stream()
        .limit(1)
        .filter(first -> first.status.needsAttention())
        .forEach(first -> parts.add(shortTrace(first)));
    if (comparison != null) {
      comparison
          .sections()
          .forEach(
              (heading, sentences) ->
                  parts.add(
                      sentences.isEmpty()
                          ? p(heading + " since the baseline: none.")
                          : Html.sentences(heading + " since the baseline", sentences)));
    }
    parts.add(
        Html.sentences(
            "Missing shards", results.runs().size() > 1 ? results.missingShards() : List.of()));
    parts.add(Html.sentences("Warnings", results.warnings()));
    parts.add(
        Html.sentences(
            "Hardware showed what its model rules out", Differences.withModels(results)));
    parts.add(
        Html.list("Lessons, which are meant to fail", answers(Status.LESSON::equals), SHOWN / 2));
    parts.add(
        Html.list(
            "Faults that show only with weakened accesses",
            answers(Status.WEAKENED::equals),
            SHOWN / 2));
    parts.add(
        folded(
            "The checks that have no answer",
            results.checks().stream().filter(Check::isUndecided).map(Phrases::line).toList()));
    parts.add(
        folded("Where JVMs, CPUs and access modes differ", Differences.betweenSettings(results)));
    return TagCreator.section().withId("what-broke").with(parts);
  }

  /** The most pressing fault is drawn at once, if it fits on the first screen. */
  private static DomContent shortTrace(Answer answer) {
    Finding fault = answer.faults.stream().findFirst().orElse(null);
    Trace trace = fault == null ? null : fault.verdict().trace();
    return fault == null || trace == null || trace.steps().size() > STEPS_THAT_FIT
        ? text("")
        : div(
            h4("How " + answer.subject.id() + " fails in the " + fault.check().platform().label()),
            FindingView.trace(trace, answer.subject));
  }

  private static DomContent folded(String heading, List<String> sentences) {
    return sentences.isEmpty()
        ? text("")
        : Html.fold(heading, ul().with(sentences.stream().map(TagCreator::li)));
  }

  private List<DomContent> answers(Predicate<Status> wanted) {
    return overview.answers.stream()
        .filter(answer -> wanted.test(answer.status))
        .map(this::answer)
        .toList();
  }

  private DomContent answer(Answer answer) {
    return span(
        Html.badge(answer.status),
        text(" "),
        Html.linkTo(answer.subject.id()),
        text(" " + answer.predicate()),
        NextStep.after(answer, results, folder)
            .filter(next -> answer.status.needsAttention())
            .<DomContent>map(
                next -> small(br(), text(next.purpose() + ": "), code(next.command("lockstress"))))
            .orElse(text("")));
  }

  /** It stays hidden unless its script runs. */
  DomContent filter() {
    return div(
            label(
                text("Search "),
                input().withType("search").withId("search").withPlaceholder("Name or words")),
            label(
                text("Show "),
                select(option("every subject").withValue(""))
                    .withId("status")
                    .with(
                        overview.counts().entrySet().stream()
                            .map(
                                count ->
                                    option(
                                            count.getKey().label
                                                + " ("
                                                + Phrases.count(count.getValue())
                                                + ")")
                                        .withValue(Names.of(count.getKey()))))),
            output().withId("shown"))
        .withId("filter")
        .attr("hidden");
  }
}
