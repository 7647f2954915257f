package io.lockstress.report;

import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.figure;
import static j2html.TagCreator.text;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.lockstress.results.Check;
import io.lockstress.results.Finding;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How often a subject's faults showed on each machine and in each mode, on a logarithmic scale. */
final class RatePlot {
  private static final List<String> TICKS = List.of("1 in 1G", "1 in 1M", "1 in 1k", "always");
  private static final int DECADES = 9;
  private static final int AXIS = 360;
  private static final int ROW = 22;
  private static final int LETTER = 8;
  private static final int NOTE = 230;

  private RatePlot() {}

  /** Nothing, unless some fault has a rate. */
  static DomContent of(List<Check> checks) {
    if (Finding.in(checks).noneMatch(Finding::hasRate)) {
      return text("");
    }
    List<Check> sampled = Matrices.where(checks, check -> check.samples() > 0);
    boolean onePlatform = Results.platformsOf(sampled).size() == 1;
    Map<String, List<Check>> rows =
        sampled.stream()
            .collect(
                groupingBy(
                    check -> check.mode() + (onePlatform ? "" : ", " + check.platform().label()),
                    LinkedHashMap::new,
                    toList()));
    int left = LETTER * (4 + rows.keySet().stream().mapToInt(String::length).max().orElse(0));
    int bottom = ROW * rows.size();
    List<DomContent> shapes = new ArrayList<>();
    for (int tick = 0; tick < TICKS.size(); tick++) {
      int x = left + AXIS * tick / (TICKS.size() - 1);
      shapes.add(Svg.path("M" + x + " 0V" + bottom, "tick"));
      shapes.add(Svg.text(x, bottom + ROW - 6, TICKS.get(tick), "source middle"));
    }
    int top = 0;
    for (Map.Entry<String, List<Check>> row : rows.entrySet()) {
      shapes.add(Svg.text(0, top + ROW - 7, row.getKey(), ""));
      addRow(shapes, row.getValue(), left, top);
      top += ROW;
    }
    return figure(
            Svg.picture(left + AXIS + NOTE, bottom + ROW, shapes),
            figcaption(
                "How often a fault showed"
                    + (onePlatform ? " on " + sampled.get(0).platform().label() : "")
                    + ", in the scenario where it was most frequent. An outlined bar is the range"
                    + " of rates that so many samples could have missed."))
        .withClass("rates");
  }

  private static void addRow(List<DomContent> shapes, List<Check> checks, int left, int top) {
    Optional<Finding> worst =
        Finding.in(checks).filter(Finding::hasRate).max(Comparator.comparingDouble(Finding::rate));
    long samples = checks.stream().mapToLong(Check::samples).sum();
    if (worst.isEmpty() && Finding.in(checks).findAny().isPresent()) {
      shapes.add(
          Svg.text(left + LETTER, top + ROW - 7, "A hang or an exception, which has no rate", ""));
      return;
    }
    double rate =
        worst.map(Finding::rate).orElse(Math.min(1, (double) Phrases.RULE_OF_THREE / samples));
    int width = (int) Math.max(2, AXIS * (1 + Math.log10(rate) / DECADES));
    shapes.add(Svg.box(left, top + 4, width, ROW - 8, worst.isPresent() ? "seen" : "unseen"));
    shapes.add(
        Svg.text(
            left + width + LETTER,
            top + ROW - 7,
            worst
                .map(fault -> Phrases.rate(fault.verdict().count(), fault.check().samples()))
                .orElse("none in " + Phrases.brief((double) samples) + " samples"),
            ""));
  }
}
