package io.lockstress.explore;

import static java.util.Objects.requireNonNull;

import io.lockstress.explore.machine.HeapMachine;
import io.lockstress.explore.machine.Rules;
import io.lockstress.explore.machine.Settings;
import io.lockstress.explore.machine.Sharing;
import io.lockstress.explore.machine.ThreadMethods;
import io.lockstress.explore.machine.WindowMachine;
import io.lockstress.explore.search.StateGraph;
import io.lockstress.history.Workload;
import io.lockstress.results.Difference;
import io.lockstress.results.Encounter;
import io.lockstress.results.Model;
import io.lockstress.rewrite.Program;
import io.lockstress.subject.ActorTest;
import io.lockstress.subject.Exits;
import io.lockstress.subject.Script;
import io.lockstress.vm.DirectBus;
import io.lockstress.vm.Ending;
import io.lockstress.vm.Location;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.Prelude;
import io.lockstress.vm.Reduction;
import io.lockstress.vm.Reductions;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Stage;
import io.lockstress.vm.ThreadState;
import io.lockstress.vm.ThreadTable;
import io.lockstress.vm.Trap;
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
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.MethodNode;

/** A test after set-up: its state built, and its actors ready to start. */
final class World {
  /** Set-up, or the arbiter, did not return. */
  static final class Unfinished extends RuntimeException {
    private static final long serialVersionUID = 1;
    final transient Ending ending;

    final transient Optional<Encounter> invention;

    Unfinished(Ending ending, Optional<Encounter> invention) {
      super(null, null, false, false);
      this.invention = invention;
      this.ending = ending;
    }
  }

  private static final int ARBITER = -3;
  private static final int MAX_ACTORS = 8;

  private final Program program;
  private final ActorTest test;
  private final Vm vm;
  private final Draws draws;
  private final List<MethodNode> methods;
  private final Drivers drivers;
  private final boolean loneArbiter;

  private final PlaceNames names;
  private final CallResults results;

  /** With rounds of 0 the scenario chooses. Without data, lock scenarios leave their room empty. */
  World(Program program, int rounds, boolean usesData, Draws draws, Reductions reductions) {
    this.draws = draws;
    this.program = program;
    test = program.test();
    methods =
        isProgram()
            ? List.of()
            : Stream.concat(test.actors().stream(), Stream.ofNullable(test.signal())).toList();
    if (methods.size() > MAX_ACTORS) {
      throw new Trap.Unsupported("the test has more than the limit of " + MAX_ACTORS + " actors");
    }
    Jdk jdk = new Jdk(program.classes(), draws, Map.of(Phases.OWNER, new Phases(rounds, usesData)));
    vm = new Vm(jdk, methods.size(), reductions);
    if (draws.areSampled()) {
      vm.beginSample(0);
    }
    boolean loneSetUp = reductions.take(Reduction.LONE_SET_UP);
    loneArbiter = loneSetUp && !isProgram() && reductions.take(Reduction.LONE_ARBITER);
    drivers = new Drivers(vm, test, loneSetUp, loneArbiter);
    if (loneSetUp) {
      draws.inSetUp = 0;
      returned(vm.runAlone(vm.setUp(), drivers.setUp(), List.of()));
      // Each value of one draw can be tried. Several would multiply the search too often.
      if (draws.inSetUp == 1) {
        reductions.withdraw(Reduction.LONE_SET_UP);
      } else if (draws.inSetUp > 1) {
        reductions.note(new Encounter(Difference.RANDOM_IN_SET_UP, ""));
      }
    }
    names =
        new PlaceNames(
            vm,
            new Ref(
                vm.klass(test.state()), loneSetUp ? Ref.SET_UP : vm.threadTable().main(), 0, 0));

    results = new CallResults(vm);
    vm.finishSetUp();
  }

  /**
   * The same test set up afresh, for one round with its room empty, and with real queues of
   * waiters.
   */
  World withOneEmptyRound() {
    return new World(program, 1, false, draws, vm.reductions().keepingOrder());
  }

  boolean isProgram() {
    return program.experiment().isProgram();
  }

  Reductions reductions() {
    return vm.reductions();
  }

  ThreadTable threadTable() {
    return vm.threadTable();
  }

  /** The differences from a JVM that have been met. */
  List<Encounter> encounters() {
    // A second search, which tries more values, may have tried them all.
    if (draws.skippedValues() && !draws.areSampled()) {
      reductions().note(new Encounter(Difference.WIDE_RANDOM_RANGES, ""));
    }
    return reductions().encounters().stream()
        .filter(met -> met.difference() != Difference.WIDE_RANDOM_RANGES || draws.skippedValues())
        .toList();
  }

  long instructions() {
    return vm.instructions();
  }

  long salt() {
    return vm.salt();
  }

  boolean hasLoneArbiter() {
    return loneArbiter;
  }

  Draws draws() {
    return draws;
  }

  CallResults results() {
    return results;
  }

  @Nullable Workload workload() {
    return program.workload();
  }

  PlaceNames names() {
    return names;
  }

  int actorCount() {
    return methods.size();
  }

  String nameOf(int thread) {
    if (thread == vm.threadTable().main()) {
      return "main";
    }
    Workload workload = program.workload();
    if (workload != null && thread == workload.lone()) {
      return "earlier and later calls";
    }
    Script script = program.script();
    String role =
        thread >= methods.size()
            ? ""
            : script == null ? methods.get(thread).name : script.actors().get(thread).role();
    return "thread " + thread + (role.matches("|thread\\d") ? "" : " (" + role + ")");
  }

  /** The threads that are known so far. */
  private ThreadMethods actors() {
    List<MethodInfo> bodies = new ArrayList<>(methods.stream().map(drivers::actor).toList());
    if (!loneArbiter) {
      bodies.add(isProgram() ? drivers.program() : drivers.main());
      bodies.addAll(
          Collections.nCopies(vm.threadTable().size() - bodies.size(), drivers.startedThread()));
    }
    return new ThreadMethods(bodies, methods.size());
  }

  private void runPrelude(Request request, BooleanSupplier mustStop) {
    if (isProgram()
        && request.takes(Reduction.DEAD_LOCALS)
        && request.coverage() == null
        && reductions().take(Reduction.PRELUDE)) {
      Prelude.run(vm, drivers.program(), request.model() == Model.JAVA, mustStop);
    }
  }

  HeapMachine heapMachine(Request request, BooleanSupplier mustStop) {
    runPrelude(request, mustStop);
    // Started threads need their method, whether or not there is one yet.
    vm.threadTable().beginSample();
    return new HeapMachine(
        vm,
        actors(),
        new Settings(
            new Rules(request.model()),
            request.reductions(),
            Stage.DOORWAY,
            false,
            place -> false,
            null));
  }

  /** Runs searches, each again from its start whenever it learns more about memory. */
  Attempts attempts(Request request, Limits limits, Stage pausesAt, boolean endless) {
    String doorway = program.experiment().subject().entry().doorway();
    Settings settings =
        new Settings(
            new Rules(request.model()),
            request.reductions(),
            pausesAt,
            endless,
            place -> doorway != null && place.isKnown() && names.isField(place, doorway),
            request.coverage());
    runPrelude(request, limits::isOutOfTime);
    Replay replay = request.replay();
    if (replay != null) {
      vm.threadTable().adopt(replay.starters());
      if (draws.areSampled()) {
        vm.beginSample(replay.salt());
      }
    }
    Sharing.Grain grain =
        draws.areSampled()
            ? Sharing.Grain.NONE
            : isProgram()
                ? Sharing.Grain.NAME
                : workload() != null ? Sharing.Grain.NEST : Sharing.Grain.FIELD;
    return new Attempts(
        request,
        limits,
        vm::instructions,
        new Sharing(
            request.takes(Reduction.THREAD_LOCAL_DATA),
            grain,
            replay == null ? Set.of() : replay.sharedNames()),
        knowledge -> new WindowMachine(vm, actors(), knowledge, settings),
        this::rehearseArbiter);
  }

  /** The arbiter's reads matter to what can be forgotten. Its faults are for the search to find. */
  private void rehearseArbiter(WindowMachine machine, int[] state) {
    try {
      if (machine.isOver(thread -> state[thread])) {

        outcomeOf(machine, state);
      }
    } catch (Unfinished arbiter) {
      // The search meets it again, with a trace.
    }
  }

  String outcomeOf(StateGraph graph, int state) {
    return outcomeOf(graph.machine(), graph.content(state));
  }

  /** Runs the arbiter on a final state, and prints the result as jcstress would. */
  String outcomeOf(WindowMachine machine, int[] state) {
    return outcomeOf(
        machine.endingOfAll(thread -> state[thread]), cell -> machine.finalValue(state, cell));
  }

  /** The same for final memory, and the ending of the main thread if there is one. */
  String outcomeOf(@Nullable Ending ofMain, Function<Location, Object> memory) {
    if (!loneArbiter) {
      Ending last = requireNonNull(ofMain);
      return isProgram()
          ? Exits.withStatus(last.kind() == Ending.Kind.EXITED ? (Integer) last.value() : 0)
          : vm.setUp().textOf((Ref) last.value());
    }
    DirectBus bus = over(memory);
    return returned(vm.runAlone(bus, drivers.arbiter(), List.of())) instanceof Ref text
        ? bus.textOf(text)
        : "null";
  }

  /** What the execution that leads to this state may have done that a JVM would not. */
  Optional<Encounter> inventionIn(WindowMachine machine, int[] state) {
    for (int thread = 0; thread < machine.threadCount(); thread++) {
      Encounter invention = machine.local(state[thread]).thread.invention;
      if (invention != null) {
        return Optional.of(invention);
      }
    }
    return vm.inventionAlone();
  }

  Snapshot snapshot(WindowMachine machine, int[] state) {
    return new Snapshot(vm, over(cell -> machine.finalValue(state, cell)), this::nameOf);
  }

  Optional<Encounter> inventionAmong(List<ThreadState> threads) {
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
