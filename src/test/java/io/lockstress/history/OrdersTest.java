package io.lockstress.history;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.report.BoundText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the checker, which sees one event at a time, to one that tries every order at the end. */
class OrdersTest {
  private static final int STATES = 3;
  private static final int CALLS = 3;
  private static final int THREADS = 3;

  /** One seeded execution of a random machine, with results that are mostly right. */
  private static final class Execution {
    final SplittableRandom random;
    final Workload workload;
    final List<History.Call> calls = new ArrayList<>();
    Orders orders = Orders.START;
    int state;

    Execution(int seed) {
      random = new SplittableRandom(seed);
      List<Optional<Specification.Step>> steps =
          Stream.generate(
                  () ->
                      Optional.of(new Specification.Step(random.nextInt(STATES), anyResult()))
                          .filter(any -> random.nextInt(8) > 0))
              .limit(STATES * CALLS)
              .toList();
      workload =
          new Workload(
              List.of(), (from, thread, call) -> steps.get(from * CALLS + call), THREADS, true);
      for (int time = 0; time < 18; time++) {
        act(random.nextInt(THREADS), time);
      }
    }

    Result anyResult() {
      return random.nextInt(3) == 0
          ? Result.object(random.nextInt(2))
          : Result.of("" + random.nextInt(2));
    }

    /** A thread may come to its next call before its last has returned, as under a weak model. */
    void act(int thread, int time) {
      int[] open =
          IntStream.range(0, calls.size())
              .filter(
                  index -> calls.get(index).thread() == thread && calls.get(index).result() == null)
              .toArray();
      int event = random.nextInt(5);
      if (open.length == 0 || event == 0) {
        if (calls.size() < 6) {
          int call = random.nextInt(CALLS);
          calls.add(new History.Call(thread, call, null, History.NEVER, History.NEVER));
          orders = orders.called(thread, call);
        }
      } else if (event < 3) {
        int count = 1 + random.nextInt(open.length);
        Arrays.stream(open, 0, count)
            .forEach(index -> calls.set(index, calls.get(index).begunBy(time)));
        orders = orders.begun(thread, count);
      } else {
        Optional<Specification.Step> step =
            workload.specification().step(state, thread, calls.get(open[0]).number());
        if (step.isPresent()) {
          state = step.get().state();
          Result result = random.nextInt(4) == 0 ? anyResult() : step.get().result();
          calls.set(open[0], calls.get(open[0]).begunBy(time).returning(result, time));
          orders = orders.returned(workload.specification(), thread, result);
        }
      }
    }

    /** Whether some order of the returned calls, and perhaps of open ones, gives their results. */
    boolean someOrder(List<Integer> order, boolean thenWaiting) {
      History history = new History(workload, calls);
      List<Integer> next =
          IntStream.range(0, calls.size())
              .filter(index -> !order.contains(index))
              .filter(
                  index ->
                      IntStream.range(0, calls.size())
                          .allMatch(
                              other -> order.contains(other) || !history.precedes(other, index)))
              .boxed()
              .toList();
      if (IntStream.range(0, calls.size())
              .allMatch(index -> order.contains(index) || calls.get(index).result() == null)
          && explains(order, thenWaiting ? next : List.of())) {
        return true;
      }
      return next.stream()
          .filter(index -> !thenWaiting || calls.get(index).result() != null)
          .anyMatch(
              index ->
                  someOrder(Stream.concat(order.stream(), Stream.of(index)).toList(), thenWaiting));
    }

    boolean explains(List<Integer> order, List<Integer> waiting) {
      int at = Specification.START;
      Set<List<Object>> pairs = new HashSet<>();
      for (int index : order) {
        Result given = calls.get(index).result();
        Specification.Step step =
            workload.specification().step(at, 0, calls.get(index).number()).orElse(null);
        if (step == null || (given != null && !given.text().equals(step.result().text()))) {
          return false;
        } else if (given != null && given.identity() != null) {
          pairs.add(List.of(given.identity(), step.result().identity()));
        }
        at = step.state();
      }
      int last = at;
      return Stream.of(0, 1)
              .allMatch(
                  side ->
                      pairs.stream().map(pair -> pair.get(side)).distinct().count() == pairs.size())
          && waiting.stream()
              .allMatch(
                  index ->
                      workload.specification().step(last, 0, calls.get(index).number()).isEmpty());
    }
  }

  @Test
  void agreesWithTryingEveryOrder() {
    Map<String, Integer> tally = new TreeMap<>();
    for (int seed = 0; seed < 4000; seed++) {
      Execution execution = new Execution(seed);
      boolean linearizable = execution.someOrder(List.of(), false);
      boolean mayWait = execution.someOrder(List.of(), true);
      assertThat(execution.orders.isBroken()).as("seed %d", seed).isEqualTo(!linearizable);
      assertThat(execution.orders.explainsWaiting(execution.workload.specification()))
          .as("seed %d", seed)
          .isEqualTo(mayWait);
      tally.merge(!linearizable ? "broken" : mayWait ? "waiting" : "running", 1, Integer::sum);
    }
    assertThat(tally).hasSize(3).allSatisfy((kind, count) -> assertThat(count).isGreaterThan(100));
  }

  @Test
  void sizesAreNamedByTheLargest() {
    assertThat(BoundText.scope(List.of(Size.boundOf(Size.required(2)))))
        .isEqualTo(
            "3 calls (up to 2 concurrent, 1 later) or 4 calls (up to 2 concurrent, none later)");
    assertThat(
            BoundText.scope(List.of(Size.boundOf(List.of(new Size(3, 2, 1), new Size(3, 3, 0))))))
        .isEqualTo("any 3 calls");
  }
}
