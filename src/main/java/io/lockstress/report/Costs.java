package io.lockstress.report;

import static j2html.TagCreator.div;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.p;
import static j2html.TagCreator.span;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.tr;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import io.lockstress.results.Measurement;
import io.lockstress.results.Run;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The results of {@code bench}, as tables for the console and as charts. */
public final class Costs {
  public static final String FIXED_SPLIT = "fixed split";
  public static final String SHARED_COUNTER = "shared counter";

  /**
   * The counter with no work between its calls: the part of the job that cannot run in parallel.
   */
  public static final String COUNTER_ALONE = "counter alone";

  private final Run run;

  public Costs(Run run) {
    this.run = run;
  }

  /** Each table's rows by its heading, the best first and the unranked last. */
  private Map<String, List<Measurement>> tables() {
    Comparator<Measurement> rank =
        Comparator.comparing(Measurement::standing)
            .thenComparingDouble(
                row -> row.job() == Measurement.Job.THROUGHPUT ? -row.score() : row.score());
    return run.measurements().stream()
        .sorted(
            Comparator.comparing(Measurement::job)
                .thenComparingInt(Measurement::threads)
                .thenComparing(rank))
        .collect(
            groupingBy(
                row ->
                    row.job()
                        + ", "
                        + Phrases.plural(row.threads(), "thread")
                        + " ("
                        + row.job().unit()
                        + ")",
                LinkedHashMap::new,
                toList()));
  }

  public String asText() {
    StringBuilder text = new StringBuilder();
    tables()
        .forEach(
            (heading, rows) -> {
              text.append('\n').append(heading).append('\n');
              rows.forEach(
                  row ->
                      text.append(
                              String.format(
                                      "  %-26s %20s  %s", row.subject(), score(row), remarks(row))
                                  .stripTrailing())
                          .append('\n'));
            });
    return Phrases.printable(text.toString());
  }

  DomContent page() {
    List<DomContent> parts =
        new ArrayList<>(
            List.of(
                p(
                    "Measured with JMH on "
                        + run.machine().label()
                        + ", "
                        + run.machine().hostJvm()
                        + ". Error bars are 99.9% confidence intervals over the iterations of one"
                        + " JVM; rows whose bars overlap are not told apart.")));
    tables()
        .forEach(
            (heading, rows) -> {
              double scale =
                  rows.stream().mapToDouble(row -> row.score() + row.error()).max().orElse(1);
              parts.add(h3(heading));
              parts.add(
                  Html.grid(
                      List.of("Subject", "Score", "", "Remarks"),
                      rows.stream()
                          .map(
                              row ->
                                  tr(
                                      Html.rowHeading(text(row.subject())),
                                      td(score(row)).withClass("number"),
                                      td(chart(row, scale)),
                                      td(Phrases.printable(remarks(row)))))
                          .toList()));
            });
    return div().with(parts);
  }

  private static DomContent chart(Measurement row, double scale) {
    double low = Math.max(0, row.score() - row.error());
    return row.standing() != Measurement.Standing.RANKED
        ? text("")
        : div(
                span().withClass("fill").withStyle("width:" + Html.percent(row.score() / scale)),
                span()
                    .withClass("error")
                    .withStyle(
                        "left:"
                            + Html.percent(low / scale)
                            + ";width:"
                            + Html.percent((row.score() + row.error() - low) / scale)))
            .withClass("bar wide");
  }

  private static String score(Measurement row) {
    return row.standing() == Measurement.Standing.RANKED
        ? String.format(
            Locale.ROOT, row.score() < 1 ? "%.4f ± %.4f" : "%.2f ± %.2f", row.score(), row.error())
        : "not ranked";
  }

  private String remarks(Measurement row) {
    List<String> remarks = new ArrayList<>();
    if (!row.note().isEmpty()) {
      remarks.add(row.note());
    }
    if (row.shares().size() > 1) {
      remarks.add(
          "shares "
              + row.shares().stream()
                  .map(share -> Math.round(100 * share) + "%")
                  .collect(joining(" ")));
    }
    if (row.job() == Measurement.Job.PRIMES
        && row.threads() > 1
        && row.standing() == Measurement.Standing.RANKED) {
      double serial =
          row.subject().equals(SHARED_COUNTER) ? alone(COUNTER_ALONE) / alone(SHARED_COUNTER) : 0;
      double bound = 1 / (serial + (1 - serial) / Math.min(row.threads(), run.machine().cores()));
      remarks.add(
          String.format(
              Locale.ROOT,
              "speed-up %.2f, Amdahl's bound %.2f",
              alone(row.subject()) / row.score(),
              bound));
    }
    if (row.threads() > run.machine().cores()) {
      remarks.add("more threads than cores");
    }
    return String.join("; ", remarks);
  }

  private double alone(String subject) {
    return run.measurements().stream()
        .filter(
            row ->
                row.job() == Measurement.Job.PRIMES
                    && row.threads() == 1
                    && row.subject().equals(subject))
        .mapToDouble(Measurement::score)
        .findFirst()
        .orElse(Double.NaN);
  }
}
