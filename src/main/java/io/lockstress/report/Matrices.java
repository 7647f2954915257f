package io.lockstress.report;

import static j2html.TagCreator.br;
import static j2html.TagCreator.code;
import static j2html.TagCreator.div;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.h4;
import static j2html.TagCreator.p;
import static j2html.TagCreator.small;
import static j2html.TagCreator.span;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.tr;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Platform;
import io.lockstress.results.SubjectInfo;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The tables that show many checks at a glance. */
final class Matrices {
  private static final List<String> MODES =
      List.of("as-written", "volatile", "acq-rel", "opaque", "plain");

  private final Results results;

  Matrices(Results results) {
    this.results = results;
  }

  /** The checks of a subject's own source; where that is all volatile, they are that mode's. */
  static List<Check> asWritten(List<Check> checks) {
    String mode =
        checks.stream().anyMatch(check -> check.mode().equals(MODES.get(0)))
            ? MODES.get(0)
            : MODES.get(1);
    return where(checks, check -> check.mode().equals(mode));
  }

  static List<Check> where(List<Check> checks, Predicate<Check> wanted) {
    return checks.stream().filter(wanted).toList();
  }

  private static String heading(Platform platform) {
    return (platform.engine() == Platform.Engine.HARDWARE ? "Hardware: " : "") + platform.label();
  }

  /** Subject by platform, unweakened. */
  DomContent overview() {
    List<Platform> platforms =
        Results.platformsOf(
            results.subjects().stream()
                .flatMap(subject -> asWritten(results.checksOf(subject.id())).stream())
                .toList());
    return platforms.isEmpty()
        ? text("")
        : div(
            h3("As written, on hardware and in the models"),
            bySubject(
                platforms,
                Matrices::heading,
                checks -> asWritten(checks),
                (check, platform) -> check.platform().equals(platform)));
  }

  /** Algorithm by access mode, on one platform. */
  DomContent byMode(Platform platform) {
    List<String> modes =
        MODES.stream()
            .filter(
                mode ->
                    results.checks().stream()
                        .anyMatch(
                            check ->
                                check.platform().equals(platform) && check.mode().equals(mode)))
            .toList();
    return modes.isEmpty()
        ? p("Only per-field modes ran here. Each subject's section has their table.")
        : bySubject(
            modes,
            mode -> mode,
            checks -> where(checks, check -> check.platform().equals(platform)),
            (check, mode) -> check.mode().equals(mode));
  }

  private <C> DomContent bySubject(
      List<C> columns,
      Function<C, String> heading,
      UnaryOperator<List<Check>> shown,
      BiPredicate<Check, C> inColumn) {
    List<DomContent> rows = new ArrayList<>();
    for (SubjectInfo subject : results.subjects()) {
      List<Check> checks = shown.apply(results.checksOf(subject.id()));
      if (!checks.isEmpty()) {
        rows.add(
            tr(Html.rowHeading(Html.linkTo(subject.id())))
                .withData("subject", Html.slug(subject.id()))
                .with(
                    columns.stream()
                        .map(
                            column ->
                                MatrixCell.of(
                                    where(checks, check -> inColumn.test(check, column))))));
      }
    }
    return Html.grid(
        Stream.concat(Stream.of("Subject"), columns.stream().map(heading)).toList(), rows);
  }

  /** Claim by platform, for one subject's own source. */
  static DomContent claims(SubjectInfo subject, List<Check> all) {
    List<Check> checks = asWritten(all);
    List<Platform> platforms = Results.platformsOf(all);
    return Html.grid(
        Stream.concat(Stream.of("Claim", "Expected"), platforms.stream().map(Matrices::heading))
            .toList(),
        subject.claims().entrySet().stream()
            .map(
                claim ->
                    tr(
                            Html.rowHeading(
                                span(
                                    text(claim.getKey().toString()),
                                    br(),
                                    small(claim.getKey().meaning()))),
                            td(claim.getValue()))
                        .with(cellsByPlatform(checks, platforms, claim.getKey()::equals)))
            .toList());
  }

  /** Field and mode by platform: whose volatile matters, and where. */
  static DomContent byField(List<Check> all) {
    List<Check> checks = where(all, check -> check.mode().contains("="));
    List<Platform> platforms = Results.platformsOf(checks);
    List<DomContent> rows = new ArrayList<>();
    checks.stream()
        .collect(groupingBy(Check::mode, LinkedHashMap::new, toList()))
        .forEach(
            (mode, group) -> {
              List<String> parts =
                  mode.contains("+") ? List.of(mode, "as named") : List.of(mode.split("=", 2));
              rows.add(
                  tr(Html.rowHeading(code(parts.get(0))), td(parts.get(1)))
                      .with(cellsByPlatform(group, platforms, claim -> true)));
            });
    return rows.isEmpty()
        ? text("")
        : div(
            h4("Field by mode"),
            Html.grid(
                Stream.concat(Stream.of("Field", "Mode"), platforms.stream().map(Matrices::heading))
                    .toList(),
                rows));
  }

  private static Stream<DomContent> cellsByPlatform(
      List<Check> checks, List<Platform> platforms, Predicate<Claim> shown) {
    return platforms.stream()
        .map(
            platform ->
                MatrixCell.of(where(checks, check -> check.platform().equals(platform)), shown));
  }
}
