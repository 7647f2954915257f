package io.lockstress.history;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The one-at-a-time orders that still explain an execution, which is linearizable while there is
 * one. A call is placed in an order only when some result needs it, as in Lowe's "Testing for
 * linearizability" (2017). Instances are immutable, and equal if their futures are.
 *
 * @param open the calls that have not returned: by thread, and each thread's in program order
 */
public record Orders(List<Open> open, Set<Order> orders) {
  public static final Orders START =
      new Orders(List.of(), Set.of(new Order(Specification.START, List.of(), Map.of())));

  /** A call has begun once one of its accesses has taken effect. */
  public record Open(int thread, int call, boolean begun) {}

  /**
   * Where one order has led.
   *
   * @param due for each open call that it has placed, what that must return
   * @param objects the execution's object for each of the specification's
   */
  public record Order(int state, List<Optional<Result>> due, Map<Object, Object> objects) {}

  /** Written out, because the usual sums of such small numbers collide. */
  @Override
  public int hashCode() {
    int hash = 0;
    for (Order order : orders) {
      hash += HashCommon.murmurHash3(HashCommon.mix(order.state) + order.due.hashCode());
    }
    for (Open call : open) {
      hash = HashCommon.mix(hash + (call.call << 4 | call.thread << 1 | (call.begun ? 1 : 0)));
    }
    return hash;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Orders those && open.equals(those.open) && orders.equals(those.orders);
  }

  public boolean isBroken() {
    return orders.isEmpty();
  }

  /** A thread has come to a call. Under a weak model, its earlier ones can still be open. */
  public Orders called(int thread, int call) {
    int index = firstOf(thread + 1);
    List<Open> more = new ArrayList<>(open);
    more.add(index, new Open(thread, call, false));
    Set<Order> widened = new HashSet<>();
    for (Order order : orders) {
      List<Optional<Result>> due = new ArrayList<>(order.due);
      due.add(index, Optional.empty());
      widened.add(new Order(order.state, due, order.objects));
    }
    return new Orders(more, widened);
  }

  /** So many of a thread's open calls have begun. */
  public Orders begun(int thread, int count) {
    List<Open> marked = new ArrayList<>(open);
    int first = firstOf(thread);
    for (int index = first; index < Math.min(first + count, firstOf(thread + 1)); index++) {
      marked.set(index, new Open(thread, open.get(index).call, true));
    }
    return new Orders(marked, orders);
  }

  /** A thread's oldest open call has returned, and all its accesses have taken effect. */
  public Orders returned(Specification specification, int thread, Result result) {
    int index = firstOf(thread);
    Set<Order> placed = new HashSet<>();
    Orders begun = begun(thread, 1);
    orders.forEach(order -> begun.placeUpTo(specification, index, order, placed));
    Set<Order> explaining = new HashSet<>();
    for (Order order : placed) {
      List<Optional<Result>> due = new ArrayList<>(order.due);
      due.remove(index)
          .flatMap(expected -> expected.match(result, order.objects))
          .ifPresent(objects -> explaining.add(new Order(order.state, due, objects)));
    }
    List<Open> rest = new ArrayList<>(open);
    rest.remove(index);
    return new Orders(rest, explaining);
  }

  /** Whether the open calls would all wait, had the others been made one at a time. */
  public boolean explainsWaiting(Specification specification) {
    return orders.stream()
        .anyMatch(
            order ->
                order.due.stream().allMatch(Optional::isEmpty)
                    && IntStream.range(0, open.size())
                        .filter(index -> isNext(order, index))
                        .allMatch(index -> step(specification, order, index).isEmpty()));
  }

  private void placeUpTo(Specification specification, int last, Order order, Set<Order> placed) {
    if (order.due.get(last).isPresent()) {
      placed.add(order);
      return;
    }
    for (int index = 0; index < open.size(); index++) {
      if (open.get(index).begun && isNext(order, index)) {
        Specification.Step step = step(specification, order, index).orElse(null);
        if (step != null) {
          List<Optional<Result>> due = new ArrayList<>(order.due);
          due.set(index, Optional.of(step.result()));
          placeUpTo(specification, last, new Order(step.state(), due, order.objects), placed);
        }
      }
    }
  }

  /** Whether it is the first of its thread's calls that the order has not placed. */
  private boolean isNext(Order order, int index) {
    return order.due.get(index).isEmpty()
        && (index == firstOf(open.get(index).thread) || order.due.get(index - 1).isPresent());
  }

  private Optional<Specification.Step> step(Specification specification, Order order, int index) {
    return specification.step(order.state, open.get(index).thread, open.get(index).call);
  }

  private int firstOf(int thread) {
    int index = 0;
    while (index < open.size() && open.get(index).thread < thread) {
      index++;
    }
    return index;
  }
}
