package io.lockstress.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import io.lockstress.results.Check;
import io.lockstress.results.Evidence;
import io.lockstress.results.OutcomeCount;
import io.lockstress.results.Platform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** A test's outcomes in one mode, with a column for each machine and each model. */
final class OutcomeTable {
  private static final String OF_A_JCSTRESS_TEST = "actors";

  private final Map<String, List<Check>> columns = new LinkedHashMap<>();
  private final Map<String, OutcomeCount> outcomes = new TreeMap<>();

  OutcomeTable(List<Check> checks) {
    for (Platform platform : Results.platformsOf(checks)) {
      columns
          .computeIfAbsent(Places.shortName(platform), name -> new ArrayList<>())
          .addAll(Matrices.where(checks, check -> check.platform().equals(platform)));
    }
    checks.forEach(
        check ->
            check.outcomes().forEach(outcome -> outcomes.putIfAbsent(outcome.outcome(), outcome)));
  }

  /** By mode. Only a jcstress test has any, as other subjects' outcomes are Lockstress's own. */
  static Map<String, OutcomeTable> of(List<Check> checks) {
    Map<String, OutcomeTable> tables = new LinkedHashMap<>();
    checks.stream()
        .filter(OutcomeTable::isOfAJcstressTest)
        .collect(groupingBy(Check::mode, LinkedHashMap::new, toList()))
        .forEach((mode, same) -> tables.put(mode, new OutcomeTable(same)));
    tables.values().removeIf(table -> table.outcomes.isEmpty());
    return tables;
  }

  static boolean isOfAJcstressTest(Check check) {
    return check.scenario().equals(OF_A_JCSTRESS_TEST);
  }

  boolean isRemarkable() {
    return outcomes.values().stream()
        .anyMatch(outcome -> outcome.grade() != OutcomeCount.Grade.ACCEPTABLE);
  }

  List<String> headings() {
    return Stream.of(Stream.of("Outcome", "Grade"), columns.keySet().stream(), Stream.of("Meaning"))
        .flatMap(cells -> cells)
        .toList();
  }

  /** The forbidden outcomes come first. */
  List<List<String>> rows() {
    return outcomes.values().stream()
        .sorted(Comparator.comparing(OutcomeCount::grade).reversed())
        .map(
            outcome ->
                Stream.of(
                        Stream.of(outcome.outcome(), outcome.grade().toString()),
                        columns.values().stream().map(checks -> cell(checks, outcome.outcome())),
                        Stream.of(outcome.description()))
                    .flatMap(cells -> cells)
                    .map(Phrases::printable)
                    .toList())
        .toList();
  }

  private static String cell(List<Check> checks, String outcome) {
    long count =
        checks.stream()
            .flatMap(check -> check.outcomes().stream())
            .filter(seen -> seen.outcome().equals(outcome))
            .mapToLong(OutcomeCount::count)
            .sum();
    if (!checks.get(0).platform().isModel()) {
      return checks.stream().anyMatch(check -> check.samples() > 0)
          ? Phrases.count(count)
          : "not run";
    }
    boolean finished =
        checks.stream()
            .allMatch(
                check ->
                    check.schedules() == 0
                        && check.verdicts().stream()
                            .anyMatch(verdict -> verdict.evidence() == Evidence.IMPOSSIBLE)
                        && check.verdicts().stream()
                            .noneMatch(verdict -> verdict.evidence() == Evidence.INCONCLUSIVE));
    return count > 0 ? "possible" : finished ? "impossible" : "unknown";
  }

  /** With at most so many rows, in columns that line up. */
  List<String> lines(int most) {
    List<List<String>> rows =
        Stream.concat(Stream.of(headings()), rows().stream().limit(most)).toList();
    int[] widths =
        IntStream.range(0, headings().size())
            .map(column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0))
            .toArray();
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      lines.add(
          IntStream.range(0, widths.length)
              .mapToObj(
                  column ->
                      column < 2 || column == widths.length - 1
                          ? StringUtils.rightPad(row.get(column), widths[column])
                          : StringUtils.leftPad(row.get(column), widths[column]))
              .collect(joining("  "))
              .stripTrailing());
    }
    if (outcomes.size() > most) {
      lines.add(
          "and " + Phrases.plural(outcomes.size() - most, "more outcome") + ", which -v prints");
    }
    return lines;
  }
}
