package io.lockstress.explore;

import static java.util.Objects.requireNonNull;

import io.lockstress.explore.machine.Actors;
import io.lockstress.explore.machine.Labels;
import io.lockstress.explore.machine.Rules;
import io.lockstress.explore.machine.Settings;
import io.lockstress.explore.machine.Sharing;
import io.lockstress.explore.machine.WindowMachine;
import io.lockstress.explore.search.StateGraph;
import io.lockstress.explore.vm.DirectBus;
import io.lockstress.explore.vm.Draws;
import io.lockstress.explore.vm.Ending;
import io.lockstress.explore.vm.Halt;
import io.lockstress.explore.vm.Klass;
import io.lockstress.explore.vm.Location;
import io.lockstress.explore.vm.Ref;
import io.lockstress.explore.vm.Routine;
import io.lockstress.explore.vm.Shortcuts;
import io.lockstress.explore.vm.Stage;
import io.lockstress.explore.vm.Vm;
import io.lockstress.results.Claim;
import io.lockstress.rewrite.Program;
import io.lockstress.subject.ActorTest;
import io.lockstress.subject.Subject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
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
  private final Map<String, Ref> instances = new HashMap<>();
  private final Actors actors;
  private final List<String> threadNames = new ArrayList<>();
  private final PlaceNames names;

  /** With rounds of 0 the scenario chooses. Without data, lock scenarios leave their room empty. */
  World(Program program, int rounds, boolean usesData, Draws draws) {
    this.program = program;
    test = program.test();
    List<MethodNode> methods =
        Stream.concat(test.actors().stream(), Stream.ofNullable(test.signal())).toList();
    if (methods.size() > Labels.MAX_THREADS) {
      throw new Halt.Unsupported(
          "the test has more than the limit of " + Labels.MAX_THREADS + " actors");
    }
    Subject subject = program.experiment().subject();
    boolean judgesOrder = !usesData || subject.claims().containsKey(Claim.FIRST_COME_FIRST_SERVED);
    vm =
        new Vm(
            program.classes(),
            new Vm.Script(
                methods.size(),
                rounds,
                usesData,
                Shortcuts.of(subject, methods.size(), judgesOrder),
                draws));
    for (String type :
        Stream.of(test.state(), test.name(), test.result())
            .filter(Objects::nonNull)
            .distinct()
            .toList()) {
      Ref instance = vm.allocateInSetUp(vm.klass(type));
      returned(vm.runAlone(vm.setUp(), routine(instance.type(), "<init>()V"), List.of(instance)));
      instances.put(type, instance);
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
    names = new PlaceNames(vm.initialMemory(), requireNonNull(instances.get(test.state())));
  }

  /** The same test set up afresh, for one round with its room empty. */
  World withOneEmptyRound() {
    return new World(program, 1, false, vm.script().draws());
  }

  List<String> shortcutsTaken() {
    return vm.shortcutsTaken();
  }

  PlaceNames names() {
    return names;
  }

  List<String> threadNames() {
    return threadNames;
  }

  /** Runs a search, again from the start each time that it finds another place to be shared. */
  <T> T search(Request request, Stage pausesAt, boolean endless, Function<StateGraph, T> search) {
    String doorway = program.experiment().subject().entry().doorway();
    Settings settings =
        new Settings(
            new Rules(request.model()),
            request.reduced(),
            pausesAt,
            endless,
            place -> doorway != null && place.isKnown() && names.isField(place, doorway),
            request.coverage());
    Sharing sharing = new Sharing(request.reduced());
    while (true) {
      try {
        return search.apply(new StateGraph(new WindowMachine(vm, actors, sharing, settings)));
      } catch (Sharing.Restart restart) {
        // Sharing has learnt from it.
      }
    }
  }

  /** Runs the arbiter on a final state, and prints the result as jcstress would. */
  String outcomeOf(StateGraph graph, int state) {
    if (test.isTermination()) {
      return ActorTest.TERMINATED;
    }
    Map<Location, Object> memory = graph.machine().sharedMemory(graph.content(state));
    for (int thread = 0; thread < actors.count(); thread++) {
      memory.putAll(graph.local(state, thread).thread.own);
    }
    DirectBus bus = new DirectBus(memory, vm.setUp()::read, ARBITER);
    MethodNode arbiter = test.arbiter();
    if (arbiter != null) {
      returned(vm.runAlone(bus, routineOf(arbiter), argumentsOf(arbiter)));
    }
    return String.valueOf(
        returned(
            vm.runAlone(
                bus,
                routine(
                    vm.klass(
                        World.class.getPackageName().replace('.', '/') + "/standins/TextStandIn"),
                    "valueOf(Ljava/lang/Object;)Ljava/lang/String;"),
                List.of(requireNonNull(instances.get(test.result()))))));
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
        .select(signature)
        .filter(found -> !signature.startsWith("<") || found.owner() == owner)
        .orElseThrow(() -> new Halt.Unsupported(owner + " has no " + signature));
  }

  /** A signal may ask for the actor's thread, which is thread 0. */
  private List<Object> argumentsOf(MethodNode method) {
    List<Object> arguments = new ArrayList<>();
    if ((method.access & Opcodes.ACC_STATIC) == 0) {
      arguments.add(requireNonNull(instances.get(test.name())));
    }
    for (Type parameter : Type.getArgumentTypes(method.desc)) {
      arguments.add(instances.getOrDefault(parameter.getInternalName(), vm.thread(0)));
    }
    return arguments;
  }
}
