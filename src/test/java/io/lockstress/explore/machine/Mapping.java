package io.lockstress.explore.machine;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.explore.memory.Rules;
import io.lockstress.machinecode.CompiledMethod;
import io.lockstress.machinecode.Instruction;
import io.lockstress.machinecode.Instruction.Effect;
import io.lockstress.results.Model;
import io.lockstress.vm.Op;
import io.lockstress.vm.WindowEntry;
import io.lockstress.vm.WindowEntry.Access;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Holds a model to compiled code. In any three rows, one after another and by any path through
 * their code, the model may keep two accesses in order only if the instructions do.
 */
final class Mapping {
  /** A row as the model has it, and one path through its code. Events match by their roles. */
  private record Pair(List<Event> model, List<Event> code) {}

  private final Rules rules;
  private final Map<Pair, String> rows = new LinkedHashMap<>();

  /** {@code lowering} is the model's own, or a stronger one that the test must reject. */
  Mapping(
      Model model,
      List<String> names,
      List<List<WindowEntry>> issued,
      Map<Integer, CompiledMethod> code,
      Function<WindowEntry, List<WindowEntry>> lowering) {
    rules = new Rules(model);
    for (int row = 0; row < names.size(); row++) {
      String name = names.get(row);
      List<WindowEntry> lowered =
          issued.get(row).stream().flatMap(entry -> lowering.apply(entry).stream()).toList();
      assertThat(issued.get(row)).as("what the explorer issues for %s", name).isNotEmpty();
      assertThat(code).as("the code for %s", name).containsKey(row);
      List<Pair> pairs = new ArrayList<>();
      for (List<Instruction> path : pathsThrough(code.get(row))) {
        match(lowered, path)
            .ifPresent(
                pair -> {
                  pairs.add(pair);
                  rows.putIfAbsent(
                      pair, name + " as " + path.stream().map(Instruction::text).toList());
                  if (mayFail(lowered)) {
                    rows.putIfAbsent(
                        new Pair(withoutStore(pair.model), withoutStore(pair.code)),
                        "a failing " + name);
                  }
                });
      }
      assertThat(pairs).as("the paths that make the accesses of %s", name).isNotEmpty();
    }
  }

  static List<WindowEntry> lower(Model model, WindowEntry entry) {
    Rules rules = new Rules(model);
    return entry instanceof Access access
        ? rules.lower(access)
        : rules.lower((WindowEntry.Fence) entry).<List<WindowEntry>>map(List::of).orElse(List.of());
  }

  /** Each run of rows in which the model keeps an order that the code does not. */
  Set<String> overclaims() {
    Set<String> found = new TreeSet<>();
    for (Pair first : rows.keySet()) {
      for (Pair second : rows.keySet()) {
        if (!holds(List.of(first, second))) {
          found.add(rows.get(first) + ", then " + rows.get(second));
        }
      }
    }
    // A fault in a pair would show again in every run of three around it.
    for (Pair first : found.isEmpty() ? rows.keySet() : Set.<Pair>of()) {
      for (Pair second : rows.keySet()) {
        rows.keySet().stream()
            .filter(third -> !holds(List.of(first, second, third)))
            .forEach(
                third ->
                    found.add(
                        rows.get(first)
                            + ", then "
                            + rows.get(second)
                            + ", then "
                            + rows.get(third)));
      }
    }
    return found;
  }

  private boolean holds(List<Pair> run) {
    List<Event> model = run.stream().flatMap(pair -> pair.model.stream()).toList();
    List<Event> code = run.stream().flatMap(pair -> pair.code.stream()).toList();
    List<BitSet> promised =
        Event.order(
            model,
            (earlier, later) ->
                rules.keepsOrder(earlier.op(), earlier.ordering(), later.op(), later.ordering()));
    List<BitSet> kept =
        Event.order(code, rules.model() == Model.TSO ? Event::keptByX86 : Event::keptByArm);
    int[] inModel = withRoles(model);
    int[] inCode = withRoles(code);
    for (int first = 0; first < inModel.length; first++) {
      for (int second = first + 1; second < inModel.length; second++) {
        if (promised.get(inModel[first]).get(inModel[second])
            && !kept.get(inCode[first]).get(inCode[second])) {
          return false;
        }
      }
    }
    return true;
  }

  private static int[] withRoles(List<Event> events) {
    return IntStream.range(0, events.size())
        .filter(index -> events.get(index).role() != Event.EXTRA)
        .toArray();
  }

  /** The accesses and barriers on each path that returns, and has no loop and no call. */
  private static Set<List<Instruction>> pathsThrough(CompiledMethod method) {
    Set<List<Instruction>> paths = new HashSet<>();
    walk(method, method.code().get(method.entry()), new ArrayList<>(), paths);
    return paths;
  }

  private static void walk(
      CompiledMethod method, Instruction at, List<Instruction> path, Set<List<Instruction>> paths) {
    assertThat(at.flow())
        .as("%s inlines all that it calls", method.name())
        .isNotEqualTo(Instruction.Flow.CALL);
    if (at.flow() == Instruction.Flow.RETURN) {
      paths.add(path.stream().filter(step -> step.effect() != Effect.NONE).toList());
    } else if (!path.contains(at)) {
      path.add(at);
      method.after(at).forEach(next -> walk(method, next, path, paths));
      path.remove(path.size() - 1);
    }
  }

  /** Empty for a path that lacks one of the accesses, such as one that leaves a nested monitor. */
  private Optional<Pair> match(List<WindowEntry> lowered, List<Instruction> path) {
    List<Event> model = new ArrayList<>();
    lowered.forEach(entry -> model.addAll(eventsOf(entry)));
    List<Event> code = new ArrayList<>();
    List<Instruction> origins = new ArrayList<>();
    path.forEach(
        instruction ->
            Event.of(instruction)
                .forEach(
                    event -> {
                      code.add(event);
                      origins.add(instruction);
                    }));
    boolean monitor = model.stream().anyMatch(event -> event.op() == Op.AWAIT);
    boolean update =
        lowered.stream()
            .anyMatch(entry -> entry instanceof Access access && access.op().canSplit());
    int end = code.size();
    for (int index = model.size() - 1; index >= 0; index--) {
      Event wanted = model.get(index);
      if (wanted.op() != null) {
        Op kind = wanted.tied() || !wanted.op().reads() ? Op.STORE : Op.LOAD;
        Predicate<Instruction> fits =
            instruction ->
                instruction.effect() == Effect.ATOMIC
                    || (monitor ? kind == Op.STORE && clearsOwner(instruction) : !update);
        // A monitor is entered by the first update, and a row's other accesses are its last.
        IntStream candidates =
            IntStream.range(0, end)
                .filter(at -> code.get(at).op() == kind && fits.test(origins.get(at)));
        int at = (wanted.op() == Op.AWAIT ? candidates.min() : candidates.max()).orElse(-1);
        if (at < 0 || (monitor && kind == Op.LOAD && (end == at + 1 || !code.get(at + 1).tied()))) {
          return Optional.empty();
        }
        code.set(at, code.get(at).as(index));
        model.set(index, wanted.as(index));
        end = at;
      }
    }
    return Optional.of(new Pair(model, code));
  }

  private static boolean clearsOwner(Instruction instruction) {
    return instruction.text().matches("stlr .*|str xzr,.*|movq \\$0x0,.*");
  }

  /** An update is a load and a store, as {@code MoveFinder} and {@code ThreadStates} split it. */
  private List<Event> eventsOf(WindowEntry entry) {
    if (!(entry instanceof Access access)) {
      return List.of(Event.barrier((WindowEntry.Fence) entry));
    } else if (!access.op().canSplit()) {
      return List.of(new Event(access.op(), access.ordering(), null, false, Event.EXTRA));
    }
    boolean split = rules.splitsUpdates();
    return List.of(
        new Event(split ? Op.LOAD : Op.SWAP, access.ordering().forLoad(), null, false, Event.EXTRA),
        new Event(
            split ? Op.COMPLETE : Op.SWAP, access.ordering().forStore(), null, true, Event.EXTRA));
  }

  private static boolean mayFail(List<WindowEntry> lowered) {
    return lowered.stream()
        .anyMatch(entry -> entry instanceof Access access && access.op().compares());
  }

  private static List<Event> withoutStore(List<Event> events) {
    return events.stream().filter(event -> !event.tied()).toList();
  }
}
