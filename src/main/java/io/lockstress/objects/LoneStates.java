package io.lockstress.objects;

import static java.util.Objects.requireNonNull;

import io.lockstress.history.Result;
import io.lockstress.history.Specification;
import io.lockstress.vm.Klass;
import io.lockstress.vm.Location;
import io.lockstress.vm.Ref;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Numbers the states of a {@link SequentialSpecification}, and remembers each step between them.
 * Two states are one if they differ only in garbage, or in which call made which object.
 */
final class LoneStates {
  /** {@code given} has the objects with no value that calls have returned. */
  private record State(Map<Location, Object> memory, List<Object> given) {}

  private record Renamed(Klass type, int length, int number) {}

  private final SequentialSpecification object;
  private final List<State> states = new ArrayList<>();
  private final Map<List<Object>, Integer> numbers = new HashMap<>();
  private final Long2ObjectMap<Optional<Specification.Step>> steps = new Long2ObjectOpenHashMap<>();

  /** Puts cells in an order that is the same for every state. */
  private final Map<Object, Integer> ranks = new HashMap<>();

  LoneStates(SequentialSpecification object) {
    this.object = object;
    numberOf(new State(Map.of(), List.of()));
  }

  Map<Location, Object> memoryOf(int state) {
    return states.get(state).memory;
  }

  Optional<Specification.Step> step(int state, int thread, int holder, int call) {
    long key = (long) state << Integer.SIZE | call << 8 | thread << 4 | holder;
    if (!steps.containsKey(key)) {
      State from = states.get(state);
      steps.put(
          key, object.run(from.memory, thread, holder, call, 0).map(run -> stepOf(from, run)));
    }
    return steps.get(key);
  }

  private Specification.Step stepOf(State from, SequentialSpecification.Run run) {
    Object identity = run.result().identity();
    List<Object> given =
        identity == null
            ? from.given
            : Stream.concat(from.given.stream(), Stream.of(identity)).distinct().toList();
    return new Specification.Step(
        numberOf(new State(run.memory(), given)),
        identity == null ? run.result() : Result.object(given.indexOf(identity)));
  }

  private int numberOf(State state) {
    return numbers.computeIfAbsent(
        contentOf(state),
        content -> {
          states.add(state);
          return states.size() - 1;
        });
  }

  /** All that can be reached, with the objects that calls made numbered as they are met. */
  private List<Object> contentOf(State state) {
    List<Location> cells = new ArrayList<>();
    Map<Object, List<Location>> ofMade = new HashMap<>();
    state.memory.forEach(
        (cell, value) -> {
          if (object.hasChanged(cell, value)) {
            (SequentialSpecification.wasMadeByACall(cell.base())
                    ? ofMade.computeIfAbsent(cell.base(), any -> new ArrayList<>())
                    : cells)
                .add(cell);
          }
        });
    cells.sort(Comparator.comparingInt(this::rankOf));
    Map<Object, Object> renamed = new HashMap<>();
    UnaryOperator<Object> rename =
        value -> {
          if (SequentialSpecification.wasMadeByACall(value) && !renamed.containsKey(value)) {
            Ref made = (Ref) value;
            renamed.put(made, new Renamed(made.type(), made.length(), renamed.size()));
            ofMade.getOrDefault(made, List.of()).stream()
                .sorted(Comparator.comparingInt(cell -> rankOf(cell.key())))
                .forEach(cells::add);
          }
          return renamed.getOrDefault(value, value);
        };
    List<Object> content = new ArrayList<>(List.of(state.given.stream().map(rename).toList()));
    for (int index = 0; index < cells.size(); index++) {
      Location cell = cells.get(index);
      content.add(rename.apply(cell.base()));
      content.add(cell.key());
      content.add(rename.apply(requireNonNull(state.memory.get(cell))));
    }
    return content;
  }

  private int rankOf(Object thing) {
    return ranks.computeIfAbsent(thing, any -> ranks.size());
  }
}
