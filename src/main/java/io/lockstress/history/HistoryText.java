package io.lockstress.history;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Shows a history that no order explains: a column for each thread, and then why each fails. */
public final class HistoryText {
  private static final int MOST_ORDERS = 8;

  private final History history;
  private final List<History.Call> calls;
  private final List<List<Integer>> parts;
  private final boolean hung;
  private final List<Object> objects;
  private final Set<String> failures = new LinkedHashSet<>();

  private HistoryText(History history, boolean hung) {
    this.history = history;
    this.hung = hung;
    calls = history.calls();
    parts = history.parts();
    objects =
        calls.stream()
            .flatMap(call -> Stream.ofNullable(call.result()))
            .flatMap(result -> Stream.ofNullable(result.identity()))
            .distinct()
            .toList();
  }

  /** Its first line stands alone. */
  public static String ofResults(History history) {
    String methods =
        history.calls().stream()
            .map(call -> history.workload().operations().get(call.number()).method())
            .distinct()
            .sorted()
            .collect(joining(", "));
    return "no order of these calls of "
        + methods
        + " gives their results\n"
        + new HistoryText(history, false).write();
  }

  /** For a history whose open calls never return. */
  public static String ofHang(History history) {
    return new HistoryText(history, true).write();
  }

  private String write() {
    List<String> lines = new ArrayList<>();
    parts.get(0).forEach(index -> lines.add("  earlier: " + cell(index)));
    addColumns(parts.subList(1, parts.size() - 1), lines);
    parts.get(parts.size() - 1).forEach(index -> lines.add("  later: " + cell(index)));
    addPrecedences(lines);
    tryOrders(List.of(), Specification.START, Map.of());
    lines.add("One at a time, each order goes wrong:");
    failures.stream().limit(MOST_ORDERS).forEach(failure -> lines.add("  " + failure));
    if (failures.size() > MOST_ORDERS) {
      lines.add("  So do " + (failures.size() - MOST_ORDERS) + " more.");
    }
    return String.join("\n", lines);
  }

  private void addColumns(List<List<Integer>> threads, List<String> lines) {
    String[] rows = new String[1 + threads.stream().mapToInt(List::size).max().orElse(0)];
    Arrays.fill(rows, "  ");
    for (int thread = 0; thread < threads.size(); thread++) {
      List<String> column = new ArrayList<>(List.of("thread " + thread));
      threads.get(thread).forEach(index -> column.add(cell(index)));
      int width = column.stream().mapToInt(String::length).max().orElse(0);
      for (int row = 0; row < rows.length; row++) {
        String cell = row < column.size() ? column.get(row) : "";
        rows[row] += "| " + cell + " ".repeat(width - cell.length() + 1);
      }
    }
    Stream.of(rows).forEach(row -> lines.add(row + "|"));
  }

  /** Those between concurrent threads that do not follow from others. */
  private void addPrecedences(List<String> lines) {
    List<Integer> together =
        parts.subList(1, parts.size() - 1).stream().flatMap(List::stream).toList();
    for (int one : together) {
      for (int other : together) {
        if (calls.get(one).thread() != calls.get(other).thread()
            && history.precedes(one, other)
            && together.stream()
                .noneMatch(via -> history.precedes(one, via) && history.precedes(via, other))) {
          lines.add("  " + nameOf(one) + " had ended before " + nameOf(other) + " began.");
        }
      }
    }
  }

  private void tryOrders(List<Integer> order, int state, Map<Object, Object> known) {
    for (int index = 0; index < calls.size(); index++) {
      if (!isNext(order, index)) {
        continue;
      }
      History.Call call = calls.get(index);
      Result given = call.result();
      Specification.Step step =
          history.workload().specification().step(state, call.thread(), call.number()).orElse(null);
      List<Integer> longer = Stream.concat(order.stream(), Stream.of(index)).toList();
      if (step == null) {
        if (given != null) {
          fail(order, index, "would wait");
        }
      } else if (given != null) {
        int failed = index;
        step.result()
            .match(given, known)
            .ifPresentOrElse(
                more -> tryOrders(longer, step.state(), more),
                () -> fail(order, failed, "would " + expectation(step.result(), known)));
      } else if (!hung) {
        tryOrders(longer, step.state(), known);
      } else if (order.size() == calls.stream().filter(each -> each.result() != null).count()) {
        fail(order, index, "would not wait");
      }
    }
  }

  private boolean isNext(List<Integer> order, int index) {
    return !order.contains(index)
        && IntStream.range(0, calls.size())
            .noneMatch(other -> history.precedes(other, index) && !order.contains(other));
  }

  private void fail(List<Integer> order, int index, String how) {
    String before =
        order.stream().skip(parts.get(0).size()).map(this::nameOf).collect(joining(", "));
    failures.add(
        (!before.isEmpty()
                ? "After " + before
                : order.isEmpty() ? "At the start" : "After the earlier calls")
            + ", "
            + nameOf(index)
            + " "
            + how
            + ".");
  }

  /** It names the thread only where another makes the same call. */
  private String nameOf(int index) {
    History.Call call = calls.get(index);
    boolean ambiguous =
        call.thread() != history.workload().lone()
            && calls.stream()
                .anyMatch(
                    other -> other.number() == call.number() && other.thread() != call.thread());
    return (ambiguous ? "thread " + call.thread() + "'s " : "") + history.textOf(index);
  }

  private String expectation(Result result, Map<Object, Object> known) {
    if (result.identity() != null) {
      Object same = known.get(result.identity());
      return "return " + (same == null ? "an object that no call has returned" : objectName(same));
    }
    return result.equals(Result.NOTHING)
        ? "return"
        : result.isThrown()
            ? result.text().replaceFirst("throws", "throw")
            : "return " + result.text();
  }

  private String objectName(Object identity) {
    return "object " + (objects.indexOf(identity) + 1);
  }

  private String cell(int index) {
    Result result = calls.get(index).result();
    return history.textOf(index)
        + (result == null
            ? (hung ? " never returns" : " is still running")
            : result.identity() != null
                ? " returns " + objectName(result.identity())
                : result.asVerb());
  }
}
