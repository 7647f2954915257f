package io.lockstress.history;

import io.lockstress.results.CallHistory;
import io.lockstress.results.CallHistory.DeadEnd;
import io.lockstress.results.CallHistory.Reply;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tries every one-at-a-time order of a history that none explains, to learn where each fails. */
public final class DeadEnds {
  private static final int MOST_ORDERS = 8;

  private final History history;
  private final List<History.Call> calls;
  private final List<List<Integer>> parts;
  private final boolean hung;
  private final List<Object> objects;
  private final Set<DeadEnd> found = new LinkedHashSet<>();

  private DeadEnds(History history, boolean hung) {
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

  /** If it has {@code hung}, its open calls never return. */
  public static CallHistory of(History history, boolean hung) {
    DeadEnds ends = new DeadEnds(history, hung);
    ends.tryOrders(List.of(), Specification.START, Map.of());
    return new CallHistory(
        history.workload().threads(),
        IntStream.range(0, ends.calls.size()).mapToObj(ends::callAt).toList(),
        ends.precedences(),
        ends.found.stream().limit(MOST_ORDERS).toList(),
        Math.max(0, ends.found.size() - MOST_ORDERS));
  }

  private CallHistory.Call callAt(int index) {
    History.Call call = calls.get(index);
    Result result = call.result();
    return new CallHistory.Call(
        IntStream.range(0, parts.size()).filter(part -> parts.get(part).contains(index)).sum() - 1,
        history.workload().operations().get(call.number()).method(),
        history.textOf(index),
        result == null ? new Reply(Reply.Kind.UNFINISHED, "") : replyOf(result, result.identity()));
  }

  /** {@code object} is the one of this history that the result stands for, if it stands for one. */
  private Reply replyOf(Result result, @Nullable Object object) {
    if (result.identity() == null) {
      return result.asReply();
    }
    return object == null
        ? new Reply(Reply.Kind.NEW_OBJECT, "")
        : new Reply(Reply.Kind.OBJECT, String.valueOf(objects.indexOf(object) + 1));
  }

  private List<CallHistory.Precedence> precedences() {
    List<CallHistory.Precedence> pairs = new ArrayList<>();
    List<Integer> together =
        parts.subList(1, parts.size() - 1).stream().flatMap(List::stream).toList();
    for (int one : together) {
      for (int other : together) {
        if (calls.get(one).thread() != calls.get(other).thread()
            && history.precedes(one, other)
            && together.stream()
                .noneMatch(via -> history.precedes(one, via) && history.precedes(via, other))) {
          pairs.add(new CallHistory.Precedence(one, other));
        }
      }
    }
    return pairs;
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
          found.add(new DeadEnd(order, index, new Reply(Reply.Kind.UNFINISHED, "")));
        }
      } else if (given != null) {
        Result due = step.result();
        Optional<Map<Object, Object>> more = due.match(given, known);
        if (more.isPresent()) {
          tryOrders(longer, step.state(), more.get());
        } else {
          Object same = due.identity() == null ? null : known.get(due.identity());
          found.add(new DeadEnd(order, index, replyOf(due, same)));
        }
      } else if (!hung) {
        tryOrders(longer, step.state(), known);
      } else if (order.size() == calls.stream().filter(each -> each.result() != null).count()) {
        found.add(new DeadEnd(order, index, new Reply(Reply.Kind.ANY, "")));
      }
    }
  }

  private boolean isNext(List<Integer> order, int index) {
    return !order.contains(index)
        && IntStream.range(0, calls.size())
            .noneMatch(other -> history.precedes(other, index) && !order.contains(other));
  }
}
