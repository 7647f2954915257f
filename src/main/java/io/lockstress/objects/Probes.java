package io.lockstress.objects;

import static java.util.Objects.requireNonNull;

import io.lockstress.history.Specification;
import io.lockstress.vm.Location;
import io.lockstress.vm.Trap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds out, by making calls one at a time, which of them have no result that can be compared. */
final class Probes {
  private static final int WEATHERS = 6;

  /** Enough states to see a method's habits in, however many calls there are. */
  private static final int MOST_STATES = 200;

  private final SequentialSpecification object;
  private final LoneStates states;
  private final List<Integer> calls;

  /** The calls that first lead to each state, of those that are at most three calls away. */
  private final Map<Integer, List<Integer>> routes =
      new LinkedHashMap<>(Map.of(Specification.START, List.of()));

  private final List<Integer> found = new ArrayList<>(routes.keySet());
  private int expanded;

  Probes(SequentialSpecification object, LoneStates states, List<Integer> calls) {
    this.object = object;
    this.states = states;
    this.calls = calls;
  }

  /** One that cannot be interpreted is for the search to report. */
  boolean everReturns(int call) {
    try {
      return inSomeState(3, state -> states.step(state, 0, 0, call).isPresent());
    } catch (Trap.Unsupported unknown) {
      return true;
    }
  }

  /** Whether it gives a container that later calls change. */
  boolean givesAView(int call) {
    return inSomeState(
        1,
        state ->
            run(states.memoryOf(state), call, 0).filter(first -> changesLater(first)).isPresent());
  }

  private boolean changesLater(SequentialSpecification.Run first) {
    Object given = first.object();
    return given != null
        && first.result().text().startsWith("[")
        && calls.stream()
            .flatMap(next -> run(first.memory(), next, 0).stream())
            .anyMatch(later -> !object.describe(given, later.memory()).equals(first.result()));
  }

  /** Whether any call reads the clock or draws a number. Few classes do. */
  boolean usesLuck() {
    return inSomeState(
        1,
        state ->
            calls.stream()
                .anyMatch(call -> step(state, call).isPresent() && object.hasBeenLucky()));
  }

  boolean dependsOnLuck(int call) {
    return inSomeState(
        2,
        state ->
            IntStream.range(0, WEATHERS)
                    .mapToObj(weather -> textAfter(routeTo(state), call, weather))
                    .distinct()
                    .count()
                > 1);
  }

  private Optional<String> textAfter(List<Integer> route, int call, int weather) {
    Optional<Map<Location, Object>> memory = Optional.of(Map.of());
    for (int earlier : route) {
      memory =
          memory
              .flatMap(before -> run(before, earlier, weather))
              .map(SequentialSpecification.Run::memory);
    }
    return memory.flatMap(before -> run(before, call, weather)).map(last -> last.result().text());
  }

  /** Whether the call finds its first argument out of range, even after another call. */
  boolean isOutOfRange(int call) {
    return !inSomeState(
        1,
        state ->
            step(state, call)
                .filter(step -> step.result().text().endsWith("IndexOutOfBoundsException"))
                .isEmpty());
  }

  private List<Integer> routeTo(int state) {
    return requireNonNull(routes.get(state));
  }

  /** Looks at the states up to so many calls away, and finds each only when it is needed. */
  private boolean inSomeState(int depth, IntPredicate wanted) {
    for (int index = 0; index < MOST_STATES; index++) {
      while (index == found.size()
          && expanded < found.size()
          && routeTo(found.get(expanded)).size() < depth) {
        expand(found.get(expanded++));
      }
      if (index == found.size() || routeTo(found.get(index)).size() > depth) {
        return false;
      } else if (wanted.test(found.get(index))) {
        return true;
      }
    }
    return false;
  }

  private void expand(int state) {
    for (int call : calls) {
      step(state, call)
          .map(Specification.Step::state)
          .filter(next -> !routes.containsKey(next))
          .ifPresent(
              next -> {
                routes.put(next, Stream.concat(routeTo(state).stream(), Stream.of(call)).toList());
                found.add(next);
              });
    }
  }

  private Optional<Specification.Step> step(int state, int call) {
    return unlessUnsupported(() -> states.step(state, 0, 0, call));
  }

  private Optional<SequentialSpecification.Run> run(
      Map<Location, Object> memory, int call, int weather) {
    return unlessUnsupported(() -> object.run(memory, 0, 0, call, weather));
  }

  private static <T> Optional<T> unlessUnsupported(Supplier<Optional<T>> attempt) {
    try {
      return attempt.get();
    } catch (Trap.Unsupported unknown) {
      return Optional.empty();
    }
  }
}
