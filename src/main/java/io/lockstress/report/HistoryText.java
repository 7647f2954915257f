package io.lockstress.report;

import static java.util.stream.Collectors.joining;

import io.lockstress.results.CallHistory;
import io.lockstress.results.CallHistory.Call;
import io.lockstress.results.CallHistory.Reply;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Shows a history that no order explains: a column for each thread, and then why each fails. */
final class HistoryText {
  private final CallHistory history;
  private final List<Call> calls;
  private final boolean hung;

  private HistoryText(CallHistory history, boolean hung) {
    this.history = history;
    this.hung = hung;
    calls = history.calls();
  }

  /** Its first line stands alone. */
  static String ofResults(CallHistory history) {
    return "no order of these calls of "
        + history.calls().stream().map(Call::method).distinct().sorted().collect(joining(", "))
        + " gives their results\n"
        + new HistoryText(history, false).write();
  }

  /** For a history whose open calls never return. */
  static String ofHang(CallHistory history) {
    return new HistoryText(history, true).write();
  }

  private String write() {
    List<String> lines = new ArrayList<>();
    cellsOf(-1).forEach(cell -> lines.add("  earlier: " + cell));
    addColumns(lines);
    cellsOf(history.threads()).forEach(cell -> lines.add("  later: " + cell));
    for (CallHistory.Precedence pair : history.precedences()) {
      lines.add(
          "  " + nameOf(pair.ended()) + " had ended before " + nameOf(pair.began()) + " began.");
    }
    lines.add("One at a time, each order goes wrong:");
    history.deadEnds().forEach(end -> lines.add("  " + deadEnd(end)));
    if (history.moreDeadEnds() > 0) {
      lines.add("  So do " + history.moreDeadEnds() + " more.");
    }
    return String.join("\n", lines);
  }

  private void addColumns(List<String> lines) {
    List<List<String>> threads =
        IntStream.range(0, history.threads()).mapToObj(this::cellsOf).toList();
    String[] rows = new String[1 + threads.stream().mapToInt(List::size).max().orElse(0)];
    Arrays.fill(rows, "  ");
    for (int thread = 0; thread < threads.size(); thread++) {
      List<String> column = new ArrayList<>(List.of("thread " + thread));
      column.addAll(threads.get(thread));
      int width = column.stream().mapToInt(String::length).max().orElse(0);
      for (int row = 0; row < rows.length; row++) {
        String cell = row < column.size() ? column.get(row) : "";
        rows[row] += "| " + cell + " ".repeat(width - cell.length() + 1);
      }
    }
    Stream.of(rows).forEach(row -> lines.add(row + "|"));
  }

  private List<String> cellsOf(int thread) {
    return calls.stream().filter(call -> call.thread() == thread).map(this::cell).toList();
  }

  private String cell(Call call) {
    Reply reply = call.reply();
    return call.text()
        + switch (reply.kind()) {
          case NOTHING, ANY -> "";
          case UNFINISHED -> hung ? " never returns" : " is still running";
          case EXCEPTION -> " throws " + reply.text();
          case VALUE, OBJECT, NEW_OBJECT -> " returns " + valueOf(reply);
        };
  }

  private static String valueOf(Reply reply) {
    return switch (reply.kind()) {
      case OBJECT -> "object " + reply.text();
      case NEW_OBJECT -> "an object that no call has returned";
      default -> reply.text();
    };
  }

  private String deadEnd(CallHistory.DeadEnd end) {
    String before =
        end.order().stream()
            .filter(index -> calls.get(index).thread() >= 0)
            .map(this::nameOf)
            .collect(joining(", "));
    Reply expected = end.expected();
    return (!before.isEmpty()
            ? "After " + before
            : end.order().isEmpty() ? "At the start" : "After the earlier calls")
        + ", "
        + nameOf(end.call())
        + switch (expected.kind()) {
          case NOTHING -> " would return.";
          case ANY -> " would not wait.";
          case UNFINISHED -> " would wait.";
          case EXCEPTION -> " would throw " + expected.text() + ".";
          case VALUE, OBJECT, NEW_OBJECT -> " would return " + valueOf(expected) + ".";
        };
  }

  /** It names the thread only where another makes the same call. */
  private String nameOf(int index) {
    Call call = calls.get(index);
    boolean ambiguous =
        call.thread() >= 0
            && call.thread() < history.threads()
            && calls.stream()
                .anyMatch(
                    other -> other.text().equals(call.text()) && other.thread() != call.thread());
    return (ambiguous ? "thread " + call.thread() + "'s " : "") + call.text();
  }
}
