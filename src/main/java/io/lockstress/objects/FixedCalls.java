package io.lockstress.objects;

import static java.util.stream.Collectors.joining;

import io.lockstress.history.History;
import io.lockstress.history.Result;
import io.lockstress.history.Specification;
import io.lockstress.history.Workload;
import io.lockstress.scenarios.PlannedCaller;
import io.lockstress.scenarios.RecordingCaller;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * One scenario as hardware runs it, where nothing tells which thread's call ended first.
 *
 * @param parts the numbers of the earlier calls, of each thread's, and of the later ones
 */
record FixedCalls(List<List<Integer>> parts) {
  /** Stands among the outcomes for an order in which a call waits for good. */
  static final String WAITS = "waits";

  private int threads() {
    return parts.size() - 2;
  }

  /** The lone thread makes the first part and the last. */
  int threadOf(int part) {
    return part == 0 ? threads() : part - 1;
  }

  /** The results of each one-at-a-time order, as a {@link RecordingCaller} writes them. */
  Set<String> outcomes(Specification specification) {
    Set<String> outcomes = new TreeSet<>();
    List<List<Result>> results =
        parts.stream().<List<Result>>map(part -> new ArrayList<>()).toList();
    addOutcomes(specification, Specification.START, results, outcomes);
    return outcomes;
  }

  private void addOutcomes(
      Specification specification, int state, List<List<Result>> results, Set<String> outcomes) {
    List<Integer> unfinished =
        IntStream.range(0, parts.size())
            .filter(part -> results.get(part).size() < parts.get(part).size())
            .boxed()
            .toList();
    boolean moved = false;
    for (int part : unfinished) {
      if (part == unfinished.get(0) || (unfinished.get(0) > 0 && part <= threads())) {
        List<Result> own = results.get(part);
        Optional<Specification.Step> step =
            specification.step(state, threadOf(part), parts.get(part).get(own.size()));
        if (step.isPresent()) {
          moved = true;
          own.add(step.get().result());
          addOutcomes(specification, step.get().state(), results, outcomes);
          own.remove(own.size() - 1);
        }
      }
    }
    if (!moved) {
      outcomes.add(
          unfinished.isEmpty() ? textOf(results.stream().flatMap(List::stream).toList()) : WAITS);
    }
  }

  private static String textOf(List<Result> results) {
    List<Result> objects =
        results.stream().filter(result -> result.identity() != null).distinct().toList();
    return results.stream()
        .map(
            result ->
                objects.contains(result)
                    ? RecordingCaller.OBJECT + (objects.indexOf(result) + 1)
                    : result.text())
        .collect(joining(RecordingCaller.SEPARATOR));
  }

  /** The history that a {@link RecordingCaller} has written as this outcome. */
  History historyOf(Workload workload, String outcome) {
    Iterator<String> texts =
        List.of(outcome.split("(?<!\\\\)" + RecordingCaller.SEPARATOR, -1)).iterator();
    List<History.Call> calls = new ArrayList<>();
    for (int part = 0; part < parts.size(); part++) {
      int time = part == 0 ? 0 : part <= threads() ? 1 : 2;
      for (int call : parts.get(part)) {
        String text = texts.next();
        Result result =
            text.startsWith(RecordingCaller.OBJECT) ? Result.object(text) : Result.of(text);
        calls.add(new History.Call(threadOf(part), call, result, time, time));
      }
    }
    return new History(workload, calls);
  }

  /** Its row in a {@link PlannedCaller}'s table. */
  String row() {
    StringBuilder row = new StringBuilder();
    for (List<Integer> part : parts) {
      for (int place = 0; place < PlannedCaller.WIDTH; place++) {
        row.append(
            (char) (PlannedCaller.NO_CALL + (place < part.size() ? 1 + part.get(place) : 0)));
      }
    }
    return row.toString();
  }
}
