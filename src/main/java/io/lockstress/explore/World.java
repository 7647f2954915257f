package io.lockstress.explore;

import static java.util.Objects.requireNonNull;

import io.lockstress.explore.machine.Actors;
import io.lockstress.explore.machine.Labels;
import io.lockstress.explore.machine.Rules;
import io.lockstress.explore.machine.Settings;
import io.lockstress.explore.machine.WindowMachine;
import io.lockstress.explore.search.StateGraph;
import io.lockstress.rewrite.Program;
import io.lockstress.subject.ActorTest;
import io.lockstress.vm.DirectBus;
import io.lockstress.vm.Ending;
import io.lockstress.vm.Halt;
import io.lockstress.vm.Klass;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Routine;
import io.lockstress.vm.Shortcuts;
import io.lockstress.vm.Stage;
import io.lockstress.vm.Vm;
import io.lockstress.vm.jdk.Draws;
import io.lockstress.vm.jdk.Jdk;
import io.lockstress.vm.jdk.SetUp;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/** A test after set-up: its state built, and its actors ready to start. */
final class World {
  /** Set-up, or the arbiter, did not return. */
  static final class Unfinished extends RuntimeException {
    private static final long serialVersionUID = 1;
    final transient Ending ending;

    Unfinished(Ending ending) {
      super(null, null, false, false);
      this.ending = ending;
    }
  }

  private static final int ARBITER = -3;

  private final Program program;
  private final ActorTest test;
  private final Vm vm;
  private final Draws draws;
  private final Map<String, Ref> instances = new HashMap<>();
  private final Actors actors;
  private final List<String> threadNames = new ArrayList<>();
  private final PlaceNames names;

  /** With rounds of 0 the scenario chooses. Without data, lock scenarios leave their room empty. */
  World(Program program, int rounds, boolean usesData, Draws draws, Shortcuts shortcuts) {
    this.draws = draws;
    this.program = program;
    test = program.test();
    List<MethodNode> methods =
        Stream.concat(test.actors().stream(), Stream.ofNullable(test.signal())).toList();
    if (methods.size() > Labels.MAX_THREADS) {
      throw new Halt.Unsupported(
          "the test has more than the limit of " + Labels.MAX_THREADS + " actors");
    }
    Jdk jdk = new Jdk(program.classes(), draws, Map.of(Phases.OWNER, new Phases(rounds, usesData)));
    vm = new Vm(jdk, methods.size(), shortcuts);
    for (String type :
        Stream.of(test.state(), test.name(), test.result())
            .filter(Objects::nonNull)
            .distinct()
            .toList()) {
      instances.put(type, (Ref) returned(SetUp.construct(vm, type)));
    }
    actors =
        new Actors(
            methods.stream().map(this::routineOf).toList(),
            methods.stream().map(this::argumentsOf).toList());
    for (MethodNode method : methods) {
      threadNames.add(
          "thread "
              + threadNames.size()
              + (method.name.matches("thread\\d") ? "" : " (" + method.name + ")"));
    }
    names = new PlaceNames(vm, requireNonNull(instances.get(test.state())));
    vm.finishSetUp();
  }

  /**
   * The same test set up afresh, for one round with its room empty, and with real queues of
   * waiters.
   */
  World withOneEmptyRound() {
    return new World(program, 1, false, draws, vm.shortcuts().keepingOrder());
  }

  Draws draws() {
    return draws;
  }

  PlaceNames names() {
    return names;
  }

  List<String> threadNames() {
    return threadNames;
  }

  /**
   * Runs a search, again from the start each time that it learns more about memory.
   *
   * @param fullGraphUpTo past so many states, only accesses that race are interleaved
   */
  <T> T search(
      Request request,
      Limits limits,
      Stage pausesAt,
      boolean endless,
      int fullGraphUpTo,
      Function<StateGraph, T> search) {
    String doorway = program.experiment().subject().entry().doorway();
    Settings settings =
        new Settings(
            new Rules(request.model()),
            request.reduced(),
            pausesAt,
            endless,
            place -> doorway != null && place.isKnown() && names.isField(place, doorway),
            request.coverage());
    return new Attempts(
            request,
            limits,
            knowledge -> new WindowMachine(vm, actors, knowledge, settings),
            this::rehearseArbiter)
        .run(fullGraphUpTo, search);
  }

  /** The arbiter's reads matter to what can be forgotten. Its faults are for the search to find. */
  private void rehearseArbiter(WindowMachine machine, int[] state) {
    try {
      if (IntStream.range(0, actors.count())
          .allMatch(thread -> machine.local(state[thread]).hasEnded(Ending.Kind.RETURNED))) {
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
  private String outcomeOf(WindowMachine machine, int[] state) {
    if (test.isTermination()) {
      return ActorTest.TERMINATED;
    }
    DirectBus bus =
        new DirectBus(
            new HashMap<>(),
            cell ->
                cell.base() instanceof Ref own && own.maker() == ARBITER
                    ? vm.initial(cell)
                    : machine.finalValue(state, cell),
            ARBITER);
    MethodNode arbiter = test.arbiter();
    if (arbiter != null) {
      returned(vm.runAlone(bus, routineOf(arbiter), argumentsOf(arbiter)));
    }
    Routine print =
        routine(vm.klass(String.class), "valueOf(Ljava/lang/Object;)Ljava/lang/String;");
    Object result = requireNonNull(instances.get(test.result()));
    return returned(vm.runAlone(bus, print, List.of(result))) instanceof Ref text
        ? bus.textOf(text)
        : "null";
  }

  private static Object returned(Ending ending) {
    if (ending.kind() != Ending.Kind.RETURNED) {
      throw new Unfinished(ending);
    }
    return ending.value();
  }

  private Routine routineOf(MethodNode method) {
    return routine(vm.klass(test.name()), method.name + method.desc);
  }

  private static Routine routine(Klass owner, String signature) {
    return owner
        .resolve(signature)
        .orElseThrow(() -> new Halt.Unsupported(owner + " has no " + signature));
  }

  /** A signal may ask for the actor's thread, which is thread 0. */
  private List<Object> argumentsOf(MethodNode method) {
    List<Object> arguments = new ArrayList<>();
    if ((method.access & Opcodes.ACC_STATIC) == 0) {
      arguments.add(requireNonNull(instances.get(test.name())));
    }
    for (Type parameter : Type.getArgumentTypes(method.desc)) {
      Ref instance = instances.get(parameter.getInternalName());
      arguments.add(instance == null ? returned(SetUp.thread(vm, 0)) : instance);
    }
    return arguments;
  }
}
