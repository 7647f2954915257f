package io.lockstress.report;

import static j2html.TagCreator.a;
import static j2html.TagCreator.br;
import static j2html.TagCreator.code;
import static j2html.TagCreator.div;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.header;
import static j2html.TagCreator.nav;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.small;
import static j2html.TagCreator.span;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.text;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;

import io.lockstress.results.Check;
import io.lockstress.results.Names;
import io.lockstress.results.Platform;
import io.lockstress.results.Run;
import io.lockstress.results.SubjectInfo;
import j2html.tags.DomContent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The pages of a report. Each is one file, with nothing to fetch, and reads without its script. */
final class HtmlReport {
  private static final int MACHINES_SHOWN = 20;

  private static final String EVIDENCE =
      "A hardware column shows what really happened when the code ran many times. A model column"
          + " shows what a search found to be allowed: sc never reorders, tso reorders as x86 does,"
          + " arm as ARM does, and java also as a compiler may.";

  private final Results results;
  private final @Nullable Comparison comparison;
  private final Path folder;
  private final Matrices matrices;
  private final List<Platform> platforms;

  HtmlReport(Results results, @Nullable Comparison comparison, Path folder) {
    this.results = results;
    this.comparison = comparison;
    this.folder = folder;
    matrices = new Matrices(results);
    platforms = Results.platformsOf(results.checks());
  }

  String index() {
    Map<String, DomContent> sections = new LinkedHashMap<>();
    if (!results.checks().isEmpty()) {
      sections.put(
          "Overview",
          div(p(EVIDENCE), p(small(MatrixCell.LEGEND)), matrices.overview())
              .with(platforms.stream().map(this::matrix))
              .with(p(small(Phrases.CAVEAT))));
      sections.put("Subjects", subjects(check -> true));
    }
    Trend trend = new Trend(results);
    if (trend.exists()) {
      sections.put("Trend", trend.page());
    }
    Exercises exercises = new Exercises(results);
    if (exercises.areRelevant()) {
      sections.put("Exercises", exercises.page());
    }
    List<Run> benchmarks =
        results.runs().stream().filter(run -> !run.measurements().isEmpty()).toList();
    if (!benchmarks.isEmpty()) {
      sections.put("Costs", div().with(benchmarks.stream().map(run -> new Costs(run).page())));
    }
    sections.put("Machines", machines());
    Overview overview = new Overview(results);
    FrontPage front = new FrontPage(results, overview, folder);
    String headline =
        results.checks().isEmpty() && !benchmarks.isEmpty()
            ? "What each lock costs"
            : overview.headline();
    return Html.page(
        "Lockstress: " + headline,
        header(
            p("Lockstress").withClass("brand"),
            h1(headline).withClass(Names.of(overview.worst())),
            p(overview.theRest()),
            nav()
                .with(
                    sections.keySet().stream().map(name -> a(name).withHref("#section-" + name)))),
        front.section(comparison),
        overview.answers.size() > 1 ? front.filter() : text(""),
        div()
            .with(
                sections.entrySet().stream()
                    .map(
                        part ->
                            section(h2(part.getKey()), part.getValue())
                                .withId("section-" + part.getKey()))));
  }

  /** Where a report spans several real platforms, each has a page of its own too, by file name. */
  Map<String, String> platformPages() {
    return platforms.stream()
        .filter(this::hasPage)
        .collect(
            toMap(
                HtmlReport::fileOf,
                platform ->
                    Html.page(
                        "Lockstress: " + platform.label(),
                        header(
                            p(a("Lockstress: the whole report").withHref("index.html"))
                                .withClass("brand"),
                            h1(platform.label())),
                        p(small(MatrixCell.LEGEND)),
                        matrices.byMode(platform),
                        p(small(Phrases.CAVEAT)),
                        subjects(check -> check.platform().equals(platform)))));
  }

  private boolean hasPage(Platform platform) {
    return !platform.isModel() && platforms.stream().filter(other -> !other.isModel()).count() > 1;
  }

  private static String fileOf(Platform platform) {
    return "platform-" + Html.slug(platform.label()) + ".html";
  }

  private DomContent matrix(Platform platform) {
    if (platform.isModel()) {
      return Html.fold(
          "By access mode: " + platform.label() + " (a model, not a hardware run)",
          matrices.byMode(platform));
    }
    return div(
        h3(
            text("By access mode: "),
            hasPage(platform)
                ? a(platform.label()).withHref(fileOf(platform))
                : text(platform.label())),
        matrices.byMode(platform));
  }

  /** A family reads as a lesson, in the order that its entries give. */
  private DomContent subjects(Predicate<Check> shown) {
    List<DomContent> parts = new ArrayList<>();
    results.subjects().stream()
        .filter(subject -> results.checksOf(subject.id()).stream().anyMatch(shown))
        .collect(groupingBy(SubjectInfo::family, LinkedHashMap::new, toList()))
        .forEach(
            (family, members) -> {
              List<SubjectInfo> lesson =
                  members.stream().sorted(Comparator.comparingInt(SubjectInfo::lesson)).toList();
              if (lesson.stream().anyMatch(subject -> subject.lesson() > 0)) {
                parts.add(path(family, lesson));
              }
              lesson.forEach(
                  subject ->
                      parts.add(
                          SubjectSection.of(
                              subject,
                              Matrices.where(results.checksOf(subject.id()), shown),
                              folder)));
            });
    return div().with(parts);
  }

  private static DomContent path(String family, List<SubjectInfo> lesson) {
    return div(strong(family + ": "))
        .withClass("family")
        .with(
            lesson.stream()
                .map(
                    subject ->
                        span(
                            text(subject.equals(lesson.get(0)) ? "" : " → "),
                            Html.linkTo(subject.id()))));
  }

  private DomContent machines() {
    return Html.list(
        Phrases.plural(results.runs().size(), "run"),
        results.runs().stream()
            .<DomContent>map(
                run -> {
                  String calibration =
                      run.machine().calibration().stream()
                          .map(
                              shape ->
                                  shape.shape()
                                      + " "
                                      + (shape.seen() == 0
                                          ? Phrases.notObserved(shape.samples())
                                          : "observed, "
                                              + Phrases.rate(shape.seen(), shape.samples())))
                          .collect(joining("; "));
                  return span(
                      strong(run.machine().label()),
                      br(),
                      text(
                          run.started()
                              + ", "
                              + run.millis() / 1000
                              + " s, host "
                              + run.machine().hostJvm()
                              + (run.shard().count() > 1 ? ", shard " + run.shard() : "")
                              + ": "),
                      code(run.command()),
                      br(),
                      small(
                          calibration.isEmpty()
                              ? "Not calibrated."
                              : "Calibration: "
                                  + calibration
                                  + ". A clean run here says little about faults that need a"
                                  + " reordering which it did not show."));
                })
            .toList(),
        MACHINES_SHOWN);
  }
}
