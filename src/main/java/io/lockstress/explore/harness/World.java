package io.lockstress.explore.harness;

import static java.util.Objects.requireNonNull;

import io.lockstress.explore.machine.HeapMachine;
import io.lockstress.explore.machine.Knowledge;
import io.lockstress.explore.machine.Settings;
import io.lockstress.explore.machine.ThreadMethods;
import io.lockstress.explore.machine.WindowMachine;
import io.lockstress.explore.reduce.ReducedMachine;
import io.lockstress.results.Difference;
import io.lockstress.results.Encounter;
import io.lockstress.rewrite.Program;
import io.lockstress.subject.ActorTest;
import io.lockstress.vm.DirectBus;
import io.lockstress.vm.Ending;
import io.lockstress.vm.Heap;
import io.lockstress.vm.Location;
import io.lockstress.vm.Luck;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.Prelude;
import io.lockstress.vm.Reduction;
import io.lockstress.vm.Reductions;
import io.lockstress.vm.Ref;
import io.lockstress.vm.ThreadState;
import io.lockstress.vm.ThreadTable;
import io.lockstress.vm.Vm;
import io.lockstress.vm.jdk.Draws;
import io.lockstress.vm.jdk.Drivers;
import io.lockstress.vm.jdk.Jdk;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A test after set-up: its state built, and its actors ready to start. */
public final class World {
  /** Set-up, or the arbiter, did not return. */
  public static final class Unfinished extends RuntimeException {
    private static final long serialVersionUID = 1;
    public final transient Ending ending;

    public final transient Optional<Encounter> invention;

    Unfinished(Ending ending, Optional<Encounter> invention) {
      super(null, null, false, false);
      this.invention = invention;
      this.ending = ending;
    }
  }

  private static final int ARBITER = -3;

  private final Program program;
  private final Harness harness;
  private final Vm vm;
  private final Draws draws;

  private final Drivers drivers;
  private final boolean loneSetUp;
  private final boolean loneArbiter;

  private final PlaceNames names;
  private final CallResults results;
  private boolean isSetUpByPrelude;

  /** With rounds of 0 the scenario chooses. Without data, lock scenarios leave their room empty. */
  public World(Program program, int rounds, boolean usesData, Draws draws, Reductions reductions) {
    this(program, rounds, usesData, draws, reductions, World::setUp);
  }

  private World(
      Program program,
      int rounds,
      boolean usesData,
      Draws draws,
      Reductions reductions,
      Consumer<World> start) {
    this.draws = draws;
    this.program = program;
    harness = Harness.of(program);
    ActorTest test = program.test();
    Jdk jdk = new Jdk(program.classes(), draws, Map.of(Phases.OWNER, new Phases(rounds, usesData)));
    vm = new Vm(jdk, harness.actors().size(), reductions);
    if (draws.areSampled()) {
      vm.beginSample(0);
    }
    loneSetUp = reductions.take(Reduction.LONE_SET_UP);
    loneArbiter = loneSetUp && !harness.isUsers() && reductions.take(Reduction.LONE_ARBITER);
    drivers = new Drivers(vm, test, loneSetUp, loneArbiter);
    start.accept(this);
    int makerOfState =
        isSetUpByPrelude ? Ref.PRELUDE : loneSetUp ? Ref.SET_UP : vm.threadTable().main();
    names = new PlaceNames(vm, new Ref(vm.klass(test.state()), makerOfState, 0, 0));
    results = new CallResults(vm);
    vm.finishSetUp();
  }

  private void setUp() {
    if (loneSetUp) {
      draws.inSetUp = 0;
      returned(vm.runAlone(vm.setUp(), drivers.setUp(), List.of()));
      // Each value of one draw can be tried. Several would multiply the search too often.
      if (draws.inSetUp == 1) {
        reductions().withdraw(Reduction.LONE_SET_UP);
      } else if (draws.inSetUp > 1) {
        reductions().note(new Encounter(Difference.RANDOM_IN_SET_UP, ""));
      }
    }
  }

  /** Begins what a program's main thread does, or a test's constructors, in a world of its own. */
  static Prelude prelude(
      Program program, int rounds, Reductions reductions, BiPredicate<Luck, ThreadState> fixes) {
    World world =
        new World(
            program,
            rounds,
            true,
            Draws.fine(),
            reductions,
            Harness.of(program).isUsers() ? World::setUp : unused -> {});
    boolean isSetUp = world.loneSetUp && !world.harness.isUsers();
    MethodInfo method = isSetUp ? world.drivers.setUp() : world.harness.main(world.drivers);
    return new Prelude(world.vm, method, isSetUp, fixes);
  }

  /** A world whose set-up is all that a prelude has left. */
  static World after(
      Prelude prelude, Program program, int rounds, Draws draws, Reductions reductions) {
    return new World(
        program,
        rounds,
        true,
        draws,
        reductions,
        world -> {
          world.vm.resumeAfter(prelude);
          world.isSetUpByPrelude = !world.harness.isUsers();
        });
  }

  /**
   * The same test set up afresh, for one round with its room empty, and with real queues of
   * waiters.
   */
  public World withOneEmptyRound() {
    return new World(program, 1, false, draws, vm.reductions().keepingOrder());
  }

  public Program program() {
    return program;
  }

  public Harness harness() {
    return harness;
  }

  public Reductions reductions() {
    return vm.reductions();
  }

  public ThreadTable threadTable() {
    return vm.threadTable();
  }

  /** The differences from a JVM that have been met. */
  public List<Encounter> encounters() {
    // A second search, which tries more values, may have tried them all.
    if (draws.skippedValues() && !draws.areSampled()) {
      reductions().note(new Encounter(Difference.WIDE_RANDOM_RANGES, ""));
    }
    return reductions().encounters().stream()
        .filter(met -> met.difference() != Difference.WIDE_RANDOM_RANGES || draws.skippedValues())
        .toList();
  }

  public long instructions() {
    return vm.instructions();
  }

  /** As {@link Vm#duringLongSteps}. */
  public void duringLongSteps(BooleanSupplier ends) {
    vm.duringLongSteps(ends);
  }

  public long salt() {
    return vm.salt();
  }

  public boolean hasLoneArbiter() {
    return loneArbiter;
  }

  public Draws draws() {
    return draws;
  }

  public CallResults results() {
    return results;
  }

  public PlaceNames names() {
    return names;
  }

  public String nameOf(int thread) {
    return thread == vm.threadTable().main() ? "main" : harness.nameOf(thread);
  }

  /** The threads that are known so far. */
  private ThreadMethods threads() {
    List<MethodInfo> methods =
        new ArrayList<>(harness.actors().stream().map(drivers::actor).toList());
    if (!loneArbiter) {
      methods.add(harness.main(drivers));
      methods.addAll(
          Collections.nCopies(vm.threadTable().size() - methods.size(), drivers.startedThread()));
    }
    return new ThreadMethods(methods, harness.actors().size());
  }

  /** Numbers its threads and draws its luck as an earlier execution did. */
  public void adopt(List<Integer> starters, long salt) {
    vm.threadTable().adopt(starters);
    if (draws.areSampled()) {
      vm.beginSample(salt);
    }
  }

  public HeapMachine heapMachine(Settings settings) {
    // Started threads need their method, whether or not there is one yet.
    vm.threadTable().beginSample();
    return new HeapMachine(vm, threads(), settings);
  }

  public ReducedMachine searchMachine(Settings settings, Knowledge knowledge) {
    return new ReducedMachine(vm, threads(), knowledge, settings);
  }

  public boolean endsDoorway(Location place) {
    String doorway = program.experiment().subject().entry().doorway();
    return doorway != null && place.isKnown() && names.isField(place, doorway);
  }

  /** The arbiter's reads matter to what can be forgotten. Its faults are for the search to find. */
  public void rehearseArbiter(WindowMachine machine, int[] state) {
    try {
      if (machine.isOver(thread -> state[thread])) {

        outcomeOf(machine, state);
      }
    } catch (Unfinished arbiter) {
      // The search meets it again, with a trace.
    }
  }

  /** Runs the arbiter on a final state, and prints the result as jcstress would. */
  public String outcomeOf(WindowMachine machine, int[] state) {
    return loneArbiter
        ? arbitrateOn(over(cell -> machine.finalValue(state, cell)))
        : harness.outcomeOf(requireNonNull(machine.endingOfAll(thread -> state[thread])), vm);
  }

  /** The same at the end of a sample, given the ending of its last thread. */
  public String outcomeOf(Ending last, Heap heap) {
    return loneArbiter
        ? arbitrateOn(DirectBus.after(heap, vm.threadTable().main()))
        : harness.outcomeOf(last, vm);
  }

  private String arbitrateOn(DirectBus bus) {
    return returned(vm.runAlone(bus, drivers.arbiter(), List.of())) instanceof Ref text
        ? bus.textOf(text)
        : "null";
  }

  /** What the execution that leads to this state may have done that a JVM would not. */
  public Optional<Encounter> inventionIn(WindowMachine machine, int[] state) {
    return inventionAmong(
        IntStream.range(0, machine.threadCount())
            .mapToObj(thread -> machine.local(state[thread]).thread)
            .toList());
  }

  public Snapshot snapshot(WindowMachine machine, int[] state) {
    return new Snapshot(vm, over(cell -> machine.finalValue(state, cell)), this::nameOf);
  }

  public Optional<Encounter> inventionAmong(List<ThreadState> threads) {
    return threads.stream()
        .map(thread -> thread.invention)
        .filter(Objects::nonNull)
        .findFirst()
        .or(vm::inventionAlone);
  }

  private DirectBus over(Function<Location, Object> memory) {
    return new DirectBus(
        new HashMap<>(),
        cell ->
            cell.base() instanceof Ref own && own.maker() == ARBITER
                ? vm.initial(cell)
                : memory.apply(cell),
        ARBITER);
  }

  private Object returned(Ending ending) {
    if (ending.kind() != Ending.Kind.RETURNED) {
      throw new Unfinished(ending, vm.inventionAlone());
    }
    return ending.value();
  }
}
