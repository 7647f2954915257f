package io.lockstress.explore;

import io.lockstress.explore.machine.Effect;
import io.lockstress.explore.machine.Patience;
import io.lockstress.explore.machine.WindowMachine;
import io.lockstress.explore.search.Sampler;
import io.lockstress.explore.search.Schedule;
import io.lockstress.results.Claim;
import io.lockstress.results.OutcomeCount;
import io.lockstress.results.Verdict;
import io.lockstress.rewrite.Program;
import io.lockstress.subject.ActorTest;
import io.lockstress.subject.Scenario;
import io.lockstress.vm.Ending;
import io.lockstress.vm.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Looks at states for bad outcomes, exceptions, hangs and races, however they were reached. */
final class Judge implements Sampler.Watcher {
  private final World world;
  private final WindowMachine machine;
  private final Program program;
  private final Scenario scenario;
  private final Faults faults;
  private final @Nullable DataRaces races;
  private final @Nullable CallWatch calls;
  private final Consumer<Verdict> onFault;
  private final Consumer<String> onObstacle;
  private final Map<String, Long> outcomes = new TreeMap<>();
  private boolean hung;
  private boolean threw;
  private boolean contended;

  Judge(
      World world,
      WindowMachine machine,
      Program program,
      Faults faults,
      @Nullable DataRaces races,
      @Nullable CallWatch calls,
      Consumer<Verdict> onFault,
      Consumer<String> onObstacle) {
    this.world = world;
    this.machine = machine;
    this.program = program;
    this.faults = faults;
    this.races = races;
    this.calls = calls;
    this.onFault = onFault;
    this.onObstacle = onObstacle;
    scenario = program.experiment().scenario();
  }

  @Override
  public void moved(int[] state, int thread, Supplier<Schedule> way) {
    if (races != null) {
      raced(races.inspect(machine, state, thread), state, way);
    }
  }

  @Override
  public void ended(int[] state, Supplier<Schedule> way) {
    inspect(state, way);
  }

  void inspect(int[] state, Supplier<Schedule> way) {
    int inside = 0;
    boolean trying = false;
    for (int thread = 0; thread < machine.threadCount(); thread++) {
      Stage stage = machine.local(state[thread]).thread.stage;
      inside += stage == Stage.INSIDE ? 1 : 0;
      trying |= stage.isTrying();
    }
    contended |= inside > 0 && trying;
    if (inside > scenario.capacity()) {
      fault(
          scenario.onForbidden(),
          scenario.capacity() == 1
              ? "two threads are inside at once"
              : "more than " + scenario.capacity() + " threads are inside at once",
          way);
    }
    if (races != null) {
      raced(races.inspect(machine, state), state, way);
    }
    for (int thread = 0; thread < machine.threadCount(); thread++) {
      Ending ending = machine.local(state[thread]).ending();
      if (ending != null && ending.kind() != Ending.Kind.STUCK) {
        threadEnded(thread, ending, state, way);
      }
    }
    if (calls != null && calls.isBroken(state[state.length - 1])) {
      fault(scenario.onForbidden(), "", way);
    } else if (machine.isStuck(state)) {
      hang(way, "");
    } else if (machine.isOver(thread -> state[thread])) {
      try {
        outcome(world.outcomeOf(machine, state), "", way);
      } catch (World.Unfinished arbiter) {
        threadEnded(world.roster().main(), arbiter.ending, state, way);
      }
    }
  }

  private void threadEnded(int thread, Ending ending, int[] state, Supplier<Schedule> way) {
    switch (ending.kind()) {
      case RETURNED, EXITED -> {}
      case UNSUPPORTED -> onObstacle.accept(ending.detail());
      case STUCK -> hang(way, "\nthe arbiter " + ending.detail());
      case THREW -> {
        if (program.test().isTermination()) {
          outcome(ActorTest.ERROR, "\n" + ending.detail(), way);
          return;
        }
        threw |= !faults.hurried;
        if (!faults.has(Claim.NO_EXCEPTION)) {
          String who = world.isProgram() ? world.snapshot(machine, state).nameOf(thread) + " " : "";
          onFault.accept(
              faults.add(
                  Claim.NO_EXCEPTION,
                  who + "threw " + ending.detail(),
                  machine,
                  way.get(),
                  other -> other == thread));
        }
      }
    }
  }

  /** The trace ends with the two accesses. */
  private void raced(DataRaces.@Nullable Race race, int[] state, Supplier<Schedule> way) {
    if (race == null || faults.has(Claim.RACE_FREE)) {
      return;
    }
    List<Effect> effects = new ArrayList<>(way.get().effects());
    int[] end = state.clone();
    for (int thread : List.of(race.first(), race.second())) {
      for (Effect effect : machine.effectsOf(end, thread, new Patience(0, false), true)) {
        effects.add(effect);
        machine.take(end, effect);
        break;
      }
    }
    onFault.accept(
        faults.add(
            Claim.RACE_FREE,
            "",
            machine,
            Schedule.of(effects, -1, end),
            thread -> thread == race.first() || thread == race.second()));
  }

  void hang(Supplier<Schedule> way, String more) {
    if (!hung) {
      hung = true;
      Schedule schedule = way.get();
      String positions =
          new Positions(world, machine, schedule.end().toIntArray()).inWords() + more;
      if (program.test().isTermination()) {
        outcome(ActorTest.STALE, positions, () -> schedule);
      } else {
        fault(scenario.onHang(), "hang: no thread can finish" + positions, () -> schedule);
      }
    }
  }

  private void outcome(String outcome, String more, Supplier<Schedule> way) {
    if (outcomes.merge(outcome, 1L, Long::sum) == 1 && program.oracle().forbids(outcome)) {
      fault(scenario.onForbidden(), program.oracle().grade(outcome, 1).describe() + more, way);
    }
  }

  private void fault(Claim claim, String detail, Supplier<Schedule> way) {
    if (!faults.has(claim)) {
      onFault.accept(faults.add(claim, detail, machine, way.get(), thread -> true));
    }
  }

  boolean hasSeenAHang() {
    return hung;
  }

  List<OutcomeCount> outcomes() {
    return outcomes.entrySet().stream()
        .map(seen -> program.oracle().grade(seen.getKey(), seen.getValue()))
        .toList();
  }

  /** Why a search that saw every state still says nothing of the claims that it saw no fault of. */
  Optional<String> blindSpot() {
    return threw
        ? Optional.of("an exception ended some executions first")
        : outcomes.isEmpty() && !contended && calls == null
            ? Optional.of("every execution hung first")
            : Optional.empty();
  }
}
