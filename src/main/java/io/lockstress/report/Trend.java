package io.lockstress.report;

import static j2html.TagCreator.p;
import static j2html.TagCreator.text;
import static j2html.TagCreator.tr;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.lockstress.results.Check;
import io.lockstress.results.Finding;
import io.lockstress.results.Platform;
import io.lockstress.results.Run;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** How faults on hardware came and went over the latest nights. */
final class Trend {
  private static final int NIGHTS = 14;
  private static final int DATE = "2000-01-01".length();

  private final NavigableMap<String, List<Run>> nights;

  /** Runs of one date make a night. If there is only one date, each whole run stands by itself. */
  Trend(Results results) {
    Function<Run, String> date =
        run -> run.started().substring(0, Math.min(DATE, run.started().length()));
    boolean oneDate = results.runs().stream().map(date).distinct().count() == 1;
    nights =
        results.runs().stream()
            .filter(run -> run.checks().stream().anyMatch(Trend::isHardware))
            .collect(
                groupingBy(
                    run -> oneDate && run.shard().count() == 1 ? run.started() : date.apply(run),
                    TreeMap::new,
                    toList()));
    while (nights.size() > NIGHTS) {
      nights.pollFirstEntry();
    }
  }

  private static boolean isHardware(Check check) {
    return check.platform().engine() == Platform.Engine.HARDWARE;
  }

  boolean exists() {
    return nights.size() > 1;
  }

  DomContent page() {
    List<Map<String, List<Check>>> byNight =
        nights.values().stream()
            .map(
                runs ->
                    runs.stream()
                        .flatMap(run -> run.checks().stream())
                        .filter(Trend::isHardware)
                        .collect(groupingBy(Trend::row)))
            .toList();
    Map<String, Finding> topics = new LinkedHashMap<>();
    Finding.in(
            byNight.stream()
                .flatMap(night -> night.values().stream())
                .flatMap(List::stream)
                .toList())
        .sorted(
            Comparator.comparing((Finding finding) -> !finding.isViolation())
                .thenComparing(Finding::topic))
        .forEach(
            finding ->
                topics.putIfAbsent(
                    finding.topic() + " on " + finding.check().platform().name(), finding));
    List<DomContent> rows = new ArrayList<>();
    topics.forEach(
        (topic, finding) ->
            rows.add(
                tr(Html.rowHeading(text(topic)))
                    .with(
                        byNight.stream()
                            .map(
                                night ->
                                    MatrixCell.of(
                                        night.getOrDefault(row(finding.check()), List.of()),
                                        finding.verdict().claim()::equals)))));
    return rows.isEmpty()
        ? p("No fault was observed in the latest " + nights.size() + " nights.")
        : Html.grid(Stream.concat(Stream.of("Fault"), nights.keySet().stream()).toList(), rows);
  }

  private static String row(Check check) {
    return check.subject() + "|" + check.mode() + "|" + check.platform().name();
  }
}
