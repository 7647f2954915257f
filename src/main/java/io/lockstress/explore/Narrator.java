package io.lockstress.explore;

import io.lockstress.explore.machine.Effect;
import io.lockstress.explore.machine.Labels;
import io.lockstress.explore.machine.Local;
import io.lockstress.explore.search.StateGraph;
import io.lockstress.explore.search.Witness;
import io.lockstress.history.Workload;
import io.lockstress.results.Trace;
import io.lockstress.vm.Boundary;
import io.lockstress.vm.Ending;
import io.lockstress.vm.Issued;
import io.lockstress.vm.Issued.Access;
import io.lockstress.vm.Location;
import io.lockstress.vm.Op;
import io.lockstress.vm.Slot;
import io.lockstress.vm.Time;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Tells an execution in the source's terms. */
final class Narrator {
  private final World world;
  private final PlaceNames names;

  Narrator(World world) {
    this.world = world;
    names = world.names();
  }

  Trace tell(StateGraph graph, Witness witness) {
    List<Trace.Step> steps = new ArrayList<>();
    Set<String> reorderings = new LinkedHashSet<>();
    int loopStart = -1;
    List<List<Effect>> effects = graph.effectsAlong(witness.edges());
    for (int index = 0; index < effects.size(); index++) {
      loopStart = index == witness.loopStart() ? steps.size() : loopStart;
      effects.get(index).forEach(effect -> addSteps(effect, steps));
      Effect first = effects.get(index).get(0);
      if (Labels.has(graph.label(witness.edges().getInt(index)), Labels.REORDERED)
          && first.move().entry() instanceof Access access
          && !describe(access, first).isEmpty()) {
        reorderings.add(shortNameOf(Labels.thread(first.label())) + reordering(access, first));
      }
    }
    List<Integer> columns =
        IntStream.concat(
                IntStream.range(0, world.actorCount() - (world.workload() == null ? 0 : 1)),
                steps.stream().mapToInt(Trace.Step::thread))
            .distinct()
            .sorted()
            .boxed()
            .toList();
    return new Trace(
        columns.stream().map(world::nameOf).toList(),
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
        List.copyOf(reorderings));
  }

  private String shortNameOf(int thread) {
    return world.nameOf(thread).replaceFirst(" \\(.*", "");
  }

  private void addSteps(Effect effect, List<Trace.Step> steps) {
    int thread = Labels.thread(effect.label());
    if (effect.move().entry() instanceof Access access && !describe(access, effect).isEmpty()) {
      Trace.Timing timing =
          Labels.has(effect.label(), Labels.REORDERED)
              ? Trace.Timing.EARLY
              : effect.move().isLate() ? Trace.Timing.LATE : Trace.Timing.IN_ORDER;
      steps.add(new Trace.Step(thread, describe(access, effect), access.source(), timing));
    }
    Workload workload = world.workload();
    if (workload != null && effect.move().choosesCall()) {
      steps.add(
          new Trace.Step(
              thread,
              "calls " + workload.textOf((Integer) effect.found()),
              "",
              Trace.Timing.IN_ORDER));
    }
    for (Issued.Returned end : effect.returned()) {
      String verb = world.results().of(end).asVerb().strip();
      steps.add(
          new Trace.Step(thread, verb.isEmpty() ? "returns" : verb, "", Trace.Timing.IN_ORDER));
    }
    if (Labels.has(effect.label(), Labels.ENTERED)) {
      steps.add(new Trace.Step(thread, "enters the critical section", "", Trace.Timing.IN_ORDER));
    }
  }

  /** Where each thread is when nothing can finish. */
  String positions(StateGraph graph, int state) {
    StringBuilder text = new StringBuilder();
    for (int thread = 0; thread < graph.machine().threadCount(); thread++) {
      Local local = graph.local(state, thread);
      if (thread >= world.actorCount()
          ? isWaitingForItsTurn(local)
          : local.isResting() && world.workload() != null) {
        continue;
      }
      Ending ending = local.ending();
      String position =
          local.isResting()
              ? "stays away"
              : ending == null
                  ? (local.source().isEmpty() ? "waits" : "waits at " + local.source())
                  : ending.kind() == Ending.Kind.RETURNED ? "has finished" : ending.detail();
      text.append('\n').append(world.nameOf(thread)).append(' ').append(position);
    }
    return text.toString();
  }

  /** Whether it has not been started, or is the main thread and only joins the actors. */
  private static boolean isWaitingForItsTurn(Local local) {
    return !local.thread.window.isEmpty()
        && local.thread.window.get(0) instanceof Access access
        && access.location().key() instanceof Slot slot
        && slot.isGuests();
  }

  private String describe(Access access, Effect effect) {
    boolean ofTheJvm =
        access.op() == Op.WAIT
            || access.location().equals(Time.PLACE)
            || (access.location().key() instanceof Slot slot
                && slot != Slot.MONITOR
                && (slot.is(Boundary.ADDED) || slot.isGuests()));
    return ofTheJvm ? new Waits(names).describe(access, effect).orElse("") : action(access, effect);
  }

  private String action(Access access, Effect effect) {
    Location location = access.location();
    String place = names.of(location);
    if (effect.manner() == Effect.Manner.MERGED) {
      return "keep " + place;
    } else if (location.key() == Slot.MONITOR) {
      return (access.op() == Op.AWAIT ? "lock " : "unlock ") + place;
    }
    Object stored = effect.stored();
    if (!access.op().reads()) {
      return (access.op() == Op.COMPLETE ? "finish update: " : "write ")
          + place
          + " = "
          + names.value(access.operand(), location);
    }
    String found = names.value(effect.found(), location);
    return switch (effect.manner()) {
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

  private String reordering(Access access, Effect effect) {
    String place = "`" + names.of(access.location()) + "`";
    Access overtaken = effect.move().overtaken();
    if (effect.manner() == Effect.Manner.REUSED || overtaken == null) {
      return " reused an earlier read of " + place + " instead of reading it again";
    }
    if (effect.manner() == Effect.Manner.MERGED) {
      return " kept " + place + " between two blocks, which a compiler can merge";
    }
    if (effect.manner() == Effect.Manner.FORWARDED) {
      return " read its own write to " + place + " before that write was visible";
    }
    String other = "`" + names.of(overtaken.location()) + "`";
    return (effect.stored() == null ? " read " + place : "'s write to " + place + " was visible")
        + " before its "
        + (overtaken.op().writes()
            ? "write to " + other + " was visible"
            : "earlier read of " + other);
  }
}
