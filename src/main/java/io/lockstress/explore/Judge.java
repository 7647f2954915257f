package io.lockstress.explore;

import static java.util.Objects.requireNonNull;

import io.lockstress.explore.machine.LocalState;
import io.lockstress.explore.machine.Transition;
import io.lockstress.explore.machine.WindowMachine;
import io.lockstress.explore.search.Schedule;
import io.lockstress.results.Cause;
import io.lockstress.results.Claim;
import io.lockstress.results.Encounter;
import io.lockstress.results.Fault;
import io.lockstress.results.OutcomeCount;
import io.lockstress.results.Position;
import io.lockstress.results.Verdict;
import io.lockstress.rewrite.Program;
import io.lockstress.subject.ActorTest;
import io.lockstress.subject.Scenario;
import io.lockstress.vm.Ending;
import io.lockstress.vm.Stage;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks at states for bad outcomes, exceptions, hangs and races, however they were reached. */
final class Judge {
  private final World world;
  private final WindowMachine machine;
  private final Program program;
  private final Scenario scenario;
  private final Faults faults;
  private final @Nullable DataRaces races;
  private final @Nullable CallWatch calls;
  private final Consumer<Verdict> onFault;
  private final Consumer<Cause> onObstacle;
  private final Map<String, Long> outcomes = new TreeMap<>();
  private final Map<String, Boolean> forbidden = new HashMap<>();

  /** The claims of which a fault has shown only after an invention. */
  private final Map<Claim, Cause> doubts = new EnumMap<>(Claim.class);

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
      Consumer<Cause> onObstacle) {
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

  /** Is told each step of a replay, whose state changes in place. */
  void moved(int[] state, int thread, Supplier<Schedule> way) {
    if (!world.isProgram()) {
      countInside(state, way);
    }
    if (races != null) {
      raced(races, races.inspect(machine, state, thread), state, way);
    }
    if (machine.local(state[thread]).needsALock()) {
      lookForDeadlock(state, way);
    }
  }

  private void countInside(int[] state, Supplier<Schedule> way) {
    int inside = 0;
    boolean trying = false;
    for (int thread = 0; thread < machine.threadCount(); thread++) {
      Stage stage = machine.local(state[thread]).thread.stage;
      inside += stage == Stage.INSIDE ? 1 : 0;
      trying |= stage.isTrying();
    }
    contended |= inside > 0 && trying;
    if (inside > scenario.capacity()) {
      fault(scenario.onForbidden(), () -> new Fault.Crowded(scenario.capacity()), state, way);
    }
  }

  void inspect(int[] state, Supplier<Schedule> way) {
    countInside(state, way);
    if (races != null) {
      raced(races, races.inspect(machine, state), state, way);
    }
    for (int thread = 0; thread < machine.threadCount(); thread++) {
      Ending ending = machine.local(state[thread]).ending();
      if (ending != null && ending.kind() != Ending.Kind.STUCK) {
        threadEnded(thread, ending, state, way);
      }
    }
    if (calls != null && calls.isBroken(state[state.length - 1])) {
      fault(
          scenario.onForbidden(),
          () -> new Fault.Unexplained(requireNonNull(faults.historyOf(way.get(), false))),
          state,
          way);
    } else if (machine.isStuck(state)) {
      hang(state, way, List.of());
    } else if (machine.isOver(thread -> state[thread])) {
      try {
        outcome(world.outcomeOf(machine, state), () -> null, state, way);
      } catch (World.Unfinished arbiter) {
        threadEnded(world.threadTable().main(), arbiter.ending, state, way);
      }
    } else if (world.isProgram() && machine.local(state[world.threadTable().main()]).awaitsExit()) {
      lookForLingering(state, way);
    }
    lookForDeadlock(state, way);
  }

  /**
   * Threads that wait for each other hang, although a timer or a busy thread goes on for ever. If
   * no other thread has anything to do, the state is stuck, and is told with all its threads.
   */
  private void lookForDeadlock(int[] state, Supplier<Schedule> way) {
    if (hung || calls != null || program.test().isTermination()) {
      return;
    }
    List<Integer> cycle = new WaitsFor(world, machine, state).cycle();
    if (!cycle.isEmpty()
        && !machine.isStuck(state)
        && machine.awaitsProgress(part -> state[part])) {
      hung =
          fault(
              scenario.onHang(),
              () -> new Fault.Hang(new Positions(world, machine, state).of(cycle::contains), null),
              state,
              way,
              cycle::contains);
    }
  }

  private void threadEnded(int thread, Ending ending, int[] state, Supplier<Schedule> way) {
    switch (ending.kind()) {
      case RETURNED, EXITED -> {}
      case UNSUPPORTED -> onObstacle.accept(ending.asObstacle());
      case STUCK -> hang(state, way, List.of(ending.positionOf("the arbiter")));
      case THREW -> {
        Supplier<Fault> fault =
            () ->
                new Fault.Threw(
                    world.isProgram() ? world.snapshot(machine, state).nameOf(thread) : "",
                    requireNonNull(ending.thrown()),
                    false,
                    null);
        if (program.test().isTermination()) {
          outcome(ActorTest.ERROR, fault, state, way);
        } else {
          threw |= !faults.hurried;
          fault(Claim.NO_EXCEPTION, fault, state, way, other -> other == thread);
        }
      }
    }
  }

  /** A test's runner ends the JVM itself. While a daemon can move, it may yet stop the pool. */
  private void lookForLingering(int[] state, Supplier<Schedule> way) {
    if (!faults.wantsWarningOf(Claim.JVM_EXITS)
        || !program.experiment().subject().entry().usage().methods().isEmpty()) {
      return;
    }
    List<Integer> idle =
        IntStream.range(0, machine.threadCount())
            .filter(
                thread -> {
                  LocalState local = machine.local(state[thread]);
                  return !local.thread.daemon && local.isIdle() && !local.waitsForItsTurn();
                })
            .boxed()
            .toList();
    if (!idle.isEmpty()
        && machine.obliged(state).stream()
            .boxed()
            .toList()
            .equals(List.of(world.threadTable().main()))
        && world.inventionIn(machine, state).isEmpty()) {
      Fault fault =
          new Fault.Lingering(idle.stream().map(world.snapshot(machine, state)::nameOf).toList());
      faults.warn(Claim.JVM_EXITS, fault, machine, way.get());
    }
  }

  private void raced(
      DataRaces races, DataRaces.@Nullable Rivals rivals, int[] state, Supplier<Schedule> way) {
    if (rivals != null) {
      fault(
          Claim.RACE_FREE,
          () ->
              new Fault.Races(
                  List.of(
                      races.raceOf(
                          machine.local(state[rivals.first()]),
                          machine.local(state[rivals.second()])))),
          state,
          () -> endingWith(rivals, state, way.get()),
          thread -> thread == rivals.first() || thread == rivals.second());
    }
  }

  /** A race's trace ends with the two accesses. */
  private Schedule endingWith(DataRaces.Rivals rivals, int[] state, Schedule way) {
    List<Transition> transitions = new ArrayList<>(way.transitions());
    int[] end = state.clone();
    for (int thread : List.of(rivals.first(), rivals.second())) {
      Transition transition = machine.transitionOf(end, thread, 0, 0);
      if (transition != null) {
        transitions.add(transition);
        machine.take(end, transition);
      }
    }
    return Schedule.of(transitions, -1, end);
  }

  void livelock(Schedule loop) {
    hang(loop.end().toIntArray(), () -> loop, List.of());
  }

  /** A livelock that a random back-off ends sooner or later. */
  void unlikelyLivelock(Schedule loop) {
    int[] state = loop.end().toIntArray();
    if (faults.wantsWarningOf(scenario.onHang()) && world.inventionIn(machine, state).isEmpty()) {
      Fault fault =
          new Fault.Unlikely(Fault.Need.ENDLESS_BAD_LUCK, hangAt(state, () -> loop, List.of()));
      faults.warn(scenario.onHang(), fault, machine, loop);
    }
  }

  private void hang(int[] state, Supplier<Schedule> way, List<Position> more) {
    if (!hung) {
      Supplier<Fault> fault = () -> hangAt(state, way, more);
      hung =
          program.test().isTermination()
              ? outcome(ActorTest.STALE, fault, state, way)
              : fault(scenario.onHang(), fault, state, way);
    }
  }

  private Fault hangAt(int[] state, Supplier<Schedule> way, List<Position> more) {
    return new Fault.Hang(
        Stream.concat(new Positions(world, machine, state).all().stream(), more.stream()).toList(),
        calls == null ? null : faults.historyOf(way.get(), true));
  }

  /** Returns whether it counts. */
  private boolean outcome(
      String outcome,
      Supplier<? extends @Nullable Fault> behind,
      int[] state,
      Supplier<Schedule> way) {
    boolean counts =
        !forbidden.computeIfAbsent(outcome, program.oracle()::forbids)
            || fault(
                scenario.onForbidden(),
                () -> Fault.Outcome.of(program.oracle().grade(outcome, 1), behind.get()),
                state,
                way);
    if (counts) {
      outcomes.merge(outcome, 1L, Long::sum);
    }
    return counts;
  }

  private boolean fault(Claim claim, Supplier<Fault> fault, int[] state, Supplier<Schedule> way) {
    return fault(claim, fault, state, way, thread -> true);
  }

  /** Returns whether it counts, which it does not after an invention. */
  private boolean fault(
      Claim claim,
      Supplier<Fault> fault,
      int[] state,
      Supplier<Schedule> way,
      IntPredicate culprits) {
    Optional<Encounter> invention = world.inventionIn(machine, state);
    if (invention.isPresent()) {
      Cause doubt =
          doubts.computeIfAbsent(claim, absent -> new Cause.Invented(invention.get(), fault.get()));
      // A race cuts no execution short, so the other claims can still be judged.
      if (claim != Claim.RACE_FREE) {
        onObstacle.accept(doubt);
      }
    } else if (!faults.has(claim)) {
      onFault.accept(faults.add(claim, fault.get(), machine, way.get(), culprits));
    }
    return invention.isEmpty();
  }

  boolean hasSeenAHang() {
    return hung;
  }

  Optional<Cause> doubtAbout(Claim claim) {
    return Optional.ofNullable(doubts.get(claim));
  }

  /** Those of the search, and those that only samples have reached. */
  List<OutcomeCount> outcomes(Map<String, Long> sampled) {
    Map<String, Long> all = new TreeMap<>(sampled);
    all.putAll(outcomes);
    return all.entrySet().stream()
        .map(seen -> program.oracle().grade(seen.getKey(), seen.getValue()))
        .toList();
  }

  /** Why a search that saw every state still says nothing of the claims that it saw no fault of. */
  Optional<Cause.Reason> blindSpot() {
    return threw
        ? Optional.of(Cause.Reason.EXCEPTION_FIRST)
        : outcomes.isEmpty() && !contended && calls == null
            ? Optional.of(Cause.Reason.HANG_FIRST)
            : Optional.empty();
  }
}
