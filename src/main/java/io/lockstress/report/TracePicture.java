package io.lockstress.report;

import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.figure;

import io.lockstress.results.SubjectInfo;
import io.lockstress.results.Trace;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * A trace as a picture: the source on the left, a lane for each thread, and an arrow for each
 * reordering.
 */
final class TracePicture {
  private static final int ROW = 24;

  /** The width of a character of the picture's font, rounded up. */
  private static final double LETTER = 7.3;

  private static final int GAP = 14;
  private static final int ARROW_ROOM = 36;
  private static final int LONGEST_CODE = 48;
  private static final Pattern LINE = Pattern.compile("(.+):(\\d{1,9})");

  private final Trace trace;
  private final Map<String, List<String>> sources = new HashMap<>();
  private final List<DomContent> shapes = new ArrayList<>();
  private final int[] laneStarts;
  private boolean hasArrow;

  private TracePicture(Trace trace, SubjectInfo subject) {
    this.trace = trace;
    subject
        .sources()
        .forEach(
            (path, text) ->
                sources.putIfAbsent(path.replaceFirst(".*/", ""), text.lines().toList()));
    laneStarts = new int[trace.threads().size() + 1];
    laneStarts[0] = GAP + widthOf(IntStream.range(0, trace.steps().size()).mapToObj(this::margin));
    for (int thread = 0; thread < trace.threads().size(); thread++) {
      int lane = thread;
      List<Trace.Step> own = trace.steps().stream().filter(step -> step.thread() == lane).toList();
      laneStarts[lane + 1] =
          laneStarts[lane]
              + 2 * GAP
              + (own.stream().allMatch(step -> step.timing() == Trace.Timing.IN_ORDER)
                  ? 0
                  : ARROW_ROOM)
              + widthOf(
                  Stream.concat(
                      Stream.of(trace.threads().get(lane)), own.stream().map(TracePicture::label)));
    }
  }

  static DomContent of(Trace trace, SubjectInfo subject) {
    return new TracePicture(trace, subject).picture();
  }

  private DomContent picture() {
    int height = top(trace.steps().size()) + GAP / 2;
    for (int thread = 0; thread < trace.threads().size(); thread++) {
      shapes.add(
          Svg.box(
              laneStarts[thread],
              0,
              laneStarts[thread + 1] - laneStarts[thread] - GAP / 2,
              height,
              "lane"));
      shapes.add(
          Svg.text(laneStarts[thread] + GAP, ROW - 7, trace.threads().get(thread), "heading"));
    }
    IntStream.range(0, trace.steps().size()).forEach(this::draw);
    return figure(
            Svg.picture(laneStarts[trace.threads().size()], height, shapes),
            figcaption(
                "Time runs downwards."
                    + (!hasArrow
                        ? ""
                        : " An arrow leads from the place that an access has in the program to the"
                            + " earlier moment at which it took effect.")))
        .withClass("trace");
  }

  private void draw(int index) {
    Trace.Step step = trace.steps().get(index);
    int left = laneStarts[step.thread()] + GAP / 2;
    if (index == trace.loopStart()) {
      shapes.add(
          Svg.path(
              "M0 " + (top(index) - ROW + 4) + "H" + laneStarts[trace.threads().size()], "loop"));
      shapes.add(Svg.text(0, top(index) - 5, "↻ The rest repeats for ever.", "heading"));
    }
    shapes.add(Svg.text(0, top(index) + ROW - 8, margin(index), "source"));
    shapes.add(
        Svg.box(left, top(index) + 2, rightOf(index) - left, ROW - 4, "step " + step.timing()));
    shapes.add(Svg.text(left + GAP / 2, top(index) + ROW - 8, label(step), ""));
    if (step.timing() == Trace.Timing.EARLY) {
      lastOvertakenBy(index).ifPresent(late -> arrow(late, index));
    }
  }

  /** In the program, an early access follows the run of late ones that its thread makes next. */
  private OptionalInt lastOvertakenBy(int early) {
    return IntStream.range(early + 1, trace.steps().size())
        .filter(index -> trace.steps().get(index).thread() == trace.steps().get(early).thread())
        .dropWhile(index -> trace.steps().get(index).timing() != Trace.Timing.LATE)
        .takeWhile(index -> trace.steps().get(index).timing() == Trace.Timing.LATE)
        .max();
  }

  private void arrow(int late, int early) {
    hasArrow = true;
    int bend = laneStarts[trace.steps().get(early).thread() + 1] - GAP;
    int tip = rightOf(early) + 2;
    int end = top(early) + ROW / 2;
    shapes.add(
        Svg.path(
            "M"
                + rightOf(late)
                + " "
                + (top(late) + ROW - 2)
                + "H"
                + bend
                + "V"
                + end
                + "H"
                + tip
                + "m8 -5l-8 5l8 5",
            "arrow"));
  }

  private int top(int index) {
    return ROW * (1 + index + (trace.loopStart() >= 0 && index >= trace.loopStart() ? 1 : 0));
  }

  private int rightOf(int index) {
    Trace.Step step = trace.steps().get(index);
    return laneStarts[step.thread()] + GAP * 3 / 2 + widthOf(Stream.of(label(step)));
  }

  private static String label(Trace.Step step) {
    return step.action()
        + (step.timing() == Trace.Timing.IN_ORDER ? "" : " (" + step.timing() + ")");
  }

  /** A step's number, its file and line, and the code there. */
  private String margin(int index) {
    String source = trace.steps().get(index).source();
    Matcher place = LINE.matcher(source);
    List<String> lines =
        place.matches() ? sources.getOrDefault(place.group(1), List.of()) : List.of();
    int line = lines.isEmpty() ? 0 : Integer.parseInt(place.group(2));
    return String.format(Locale.ROOT, "%2d  %s", index + 1, source)
        + (line < 1 || line > lines.size()
            ? ""
            : "  " + StringUtils.abbreviate(lines.get(line - 1).strip(), LONGEST_CODE));
  }

  private static int widthOf(Stream<String> texts) {
    return (int)
        Math.ceil(LETTER * texts.map(Phrases::printable).mapToInt(String::length).max().orElse(0));
  }
}
