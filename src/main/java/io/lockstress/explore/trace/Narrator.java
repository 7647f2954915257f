package io.lockstress.explore.trace;

import io.lockstress.explore.graph.Schedule;
import io.lockstress.explore.harness.PlaceNames;
import io.lockstress.explore.harness.World;
import io.lockstress.explore.machine.StepFlags;
import io.lockstress.explore.machine.Transition;
import io.lockstress.explore.machine.WindowMachine;
import io.lockstress.explore.memory.HalfStore;
import io.lockstress.results.Trace;
import io.lockstress.vm.Boundary;
import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.Location;
import io.lockstress.vm.Op;
import io.lockstress.vm.Time;
import io.lockstress.vm.WindowEntry;
import io.lockstress.vm.WindowEntry.Access;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Tells an execution in the source's terms. */
public final class Narrator {
  private final World world;
  private final PlaceNames names;

  /** Those that reorder in the execution. In any other, only a copy has two accesses pending. */
  private final BitSet reorderers = new BitSet();

  public Narrator(World world) {
    this.world = world;
    names = world.names();
  }

  public Trace tell(WindowMachine machine, Schedule schedule) {
    List<Transition> transitions = schedule.transitions();
    reorderers.clear();
    transitions.stream()
        .filter(each -> StepFlags.has(each.label(), StepFlags.REORDERED))
        .forEach(each -> reorderers.set(StepFlags.thread(each.label())));
    int beforeLoop =
        schedule.loopStart() < 0 ? transitions.size() : schedule.firstTransitionOfLoop();
    BitSet idle =
        world.harness().isUsers() && schedule.loopStart() < 0
            ? IdleReorderings.among(transitions)
            : new BitSet();
    List<Trace.Step> steps =
        new ArrayList<>(
            stepsOf(
                IntStream.range(0, beforeLoop)
                    .filter(index -> !idle.get(index) || isAnEvent(transitions.get(index)))
                    .mapToObj(transitions::get)
                    .toList()));
    int loopStart = schedule.loopStart() < 0 ? -1 : steps.size();
    steps.addAll(stepsOf(transitions.subList(beforeLoop, transitions.size())));
    Set<String> reorderings = new LinkedHashSet<>();
    int position = 0;
    for (Schedule.Step step : schedule.steps()) {
      Transition first = step.transitions().get(0);
      if (StepFlags.has(step.label(), StepFlags.REORDERED)
          && !idle.get(position)
          && first.move().entry() instanceof Access access
          && !describe(access, first).isEmpty()) {
        reorderings.add(shortNameOf(step.thread()) + reordering(access, first));
      }
      position += step.transitions().size();
    }
    List<Integer> columns =
        IntStream.concat(
                IntStream.range(0, world.harness().columns()),
                steps.stream().mapToInt(Trace.Step::thread))
            .distinct()
            .sorted()
            .boxed()
            .toList();
    return new Trace(
        columns.stream().map(world.snapshot(machine, schedule.end().toIntArray())::nameOf).toList(),
        steps.stream()
            .map(
                step ->
                    new Trace.Step(
                        columns.indexOf(step.thread()),
                        step.action(),
                        step.source(),
                        step.timing()))
            .toList(),
        loopStart,
        List.copyOf(reorderings),
        null);
  }

  private static boolean isAnEvent(Transition transition) {
    return Waits.isWorthAStep(transition) && !Waits.takesALock(transition);
  }

  private List<Trace.Step> stepsOf(List<Transition> transitions) {
    if (world.harness().isUsers()) {
      return Abridger.abridge(new LibraryCalls(transitions, this::addSteps).steps());
    }
    List<Trace.Step> steps = new ArrayList<>();
    transitions.forEach(transition -> addSteps(transition, steps));
    return steps;
  }

  private String shortNameOf(int thread) {
    return world.nameOf(thread).replaceFirst(" \\(.*", "");
  }

  private void addSteps(Transition transition, List<Trace.Step> steps) {
    int thread = StepFlags.thread(transition.label());
    if (transition.move().entry() instanceof Access access
        && !describe(access, transition).isEmpty()) {
      Trace.Timing timing =
          StepFlags.has(transition.label(), StepFlags.REORDERED)
              ? Trace.Timing.EARLY
              : transition.move().isLate() && reorderers.get(thread)
                  ? Trace.Timing.LATE
                  : Trace.Timing.IN_ORDER;
      steps.add(new Trace.Step(thread, describe(access, transition), access.source(), timing));
    }
    world
        .harness()
        .callOf(transition)
        .ifPresent(
            call -> steps.add(new Trace.Step(thread, "calls " + call, "", Trace.Timing.IN_ORDER)));
    for (WindowEntry.Returned end : transition.returned()) {
      String verb = world.results().of(end).asVerb().strip();
      steps.add(
          new Trace.Step(thread, verb.isEmpty() ? "returns" : verb, "", Trace.Timing.IN_ORDER));
    }
    if (StepFlags.has(transition.label(), StepFlags.ENTERED)) {
      steps.add(new Trace.Step(thread, "enters the critical section", "", Trace.Timing.IN_ORDER));
    }
  }

  private String describe(Access access, Transition transition) {
    boolean ofTheJvm =
        access.op() == Op.WAIT
            || access.location().equals(Time.PLACE)
            || (access.location().key() instanceof FieldInfo field
                && field != FieldInfo.MONITOR
                && (field.is(Boundary.ADDED) || field.isGuests()));
    return ofTheJvm
        ? new Waits(names).describe(access, transition).orElse("")
        : action(access, transition);
  }

  private String action(Access access, Transition transition) {
    Location location = access.location();
    String place = names.of(location);
    if (transition.manner() == Transition.Manner.MERGED) {
      return "keep " + place;
    } else if (location.key() == FieldInfo.MONITOR) {
      return (access.op() == Op.AWAIT ? "lock " : "unlock ") + place;
    }
    Object stored = transition.stored();
    if (transition.manner() == Transition.Manner.TORN) {
      return "write one half of " + place + " = " + names.value(access.operand(), location);
    } else if (access.operand() instanceof HalfStore) {
      return "write the other half of " + place;
    } else if (!access.op().reads()) {
      return (access.op() == Op.COMPLETE ? "finish update: " : "write ")
          + place
          + " = "
          + names.value(access.operand(), location);
    }
    String found = names.value(transition.found(), location);
    return switch (transition.manner()) {
      case FORWARDED -> "read " + place + " = " + found + " (own write)";
      case REUSED -> "read " + place + " = " + found + " (reused)";
      case RESERVED -> "begin update: " + place + " is " + found;
      case SPURIOUS -> "update of " + place + " fails spuriously";
      default ->
          access.op() == Op.LOAD
              ? "read " + place + " = " + found
              : stored == null
                  ? "update fails: " + place + " is " + found
                  : "update " + place + ": " + found + " -> " + names.value(stored, location);
    };
  }

  private String reordering(Access access, Transition transition) {
    String place = "`" + names.of(access.location()) + "`";
    Access overtaken = transition.move().overtaken();
    if (transition.manner() == Transition.Manner.REUSED || overtaken == null) {
      return " reused an earlier read of " + place + " instead of reading it again";
    }
    if (transition.manner() == Transition.Manner.MERGED) {
      return " kept " + place + " between two blocks, which a compiler can merge";
    }
    if (transition.manner() == Transition.Manner.FORWARDED) {
      return " read its own write to " + place + " before that write was visible";
    }
    String other = "`" + names.of(overtaken.location()) + "`";
    return (transition.stored() == null
            ? " read " + place
            : "'s write to " + place + " was visible")
        + " before its "
        + (overtaken.op().writes()
            ? "write to " + other + " was visible"
            : "earlier read of " + other);
  }
}
