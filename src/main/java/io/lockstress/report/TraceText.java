package io.lockstress.report;

import io.lockstress.results.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** A trace as text: a column a thread, a row a step. */
public final class TraceText {
  private TraceText() {}

  public static List<String> lines(Trace trace) {
    int[] widths = trace.threads().stream().mapToInt(String::length).toArray();
    trace
        .steps()
        .forEach(
            step -> widths[step.thread()] = Math.max(widths[step.thread()], cell(step).length()));
    List<String> lines = new ArrayList<>(List.of(row("", widths, trace.threads()::get, "")));
    for (int index = 0; index < trace.steps().size(); index++) {
      Trace.Step step = trace.steps().get(index);
      if (index == trace.loopStart()) {
        lines.add("     -- the rest repeats for ever --");
      }
      lines.add(
          row(
              String.valueOf(index + 1),
              widths,
              thread -> thread == step.thread() ? cell(step) : "",
              step.source()));
    }
    trace.reorderings().forEach(sentence -> lines.add("Reordering: " + sentence + "."));
    if (trace.replay() != null) {
      lines.add("Replay: " + trace.replay());
    }
    return lines;
  }

  private static String cell(Trace.Step step) {
    return step.action()
        + (step.timing() == Trace.Timing.IN_ORDER ? "" : "  <" + step.timing() + ">");
  }

  private static String row(String number, int[] widths, IntFunction<String> cells, String source) {
    StringBuilder row = new StringBuilder(String.format("%3s", number));
    for (int thread = 0; thread < widths.length; thread++) {
      row.append(" | ")
          .append(String.format("%-" + Math.max(1, widths[thread]) + "s", cells.apply(thread)));
    }
    return row.append(" | ").append(source).toString().stripTrailing();
  }
}
