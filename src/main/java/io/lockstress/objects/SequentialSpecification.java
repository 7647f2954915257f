package io.lockstress.objects;

import io.lockstress.history.Result;
import io.lockstress.rewrite.ScriptClass;
import io.lockstress.scenarios.FreeCaller;
import io.lockstress.scenarios.Phase;
import io.lockstress.subject.ClassPath;
import io.lockstress.subject.Entry;
import io.lockstress.subject.Script;
import io.lockstress.vm.Boundary;
import io.lockstress.vm.Call;
import io.lockstress.vm.DirectBus;
import io.lockstress.vm.Ending;
import io.lockstress.vm.Location;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.Reductions;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Restart;
import io.lockstress.vm.Trap;
import io.lockstress.vm.Vm;
import io.lockstress.vm.WindowEntry;
import io.lockstress.vm.jdk.Draws;
import io.lockstress.vm.jdk.Jdk;
import io.lockstress.vm.jdk.SetUp;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** An object in an interpreter of its own, whose calls are made one at a time. */
final class SequentialSpecification {
  private static final int MAX_STEPS = 1_000_000;
  private static final int FIRST_MAKER = -10;

  /** How far the clock moves before a call, for each unit of weather: 7.3 ms. */
  private static final long DRIFT = 7_300_000;

  /**
   * What a call did.
   *
   * @param memory all that differs from what set-up left
   * @param object the result, if that is a reference
   */
  record Run(Map<Location, Object> memory, Result result, @Nullable Object object) {}

  private final Vm vm;
  private final Ending built;
  private final Location clock;

  /** Each run makes objects under a number of its own, so that no two ever share a name. */
  private int maker = FIRST_MAKER;

  private WindowEntry.@Nullable Returned returned;
  private @Nullable Object object;
  private boolean lucky;

  SequentialSpecification(ClassPath classes, Creator creator, List<Invocation> calls) {
    Script script = Invocation.bound(new Script(classes, FreeCaller.class), creator, calls);
    Map<String, Boundary.Native> harness = Map.of(Type.getInternalName(Phase.class), this::listen);
    vm =
        new Vm(
            new Jdk(ScriptClass.addTo(classes, script), Draws.coarse(), harness),
            Entry.MAX_THREADS + 1,
            new Reductions(Set.of()));
    built = SetUp.construct(vm, ScriptClass.nameOf(script));
    clock = SetUp.timePassedAlone(vm);
    vm.finishSetUp();
  }

  private @Nullable Object listen(Call call) {
    object = call.name.equals("mustRead") ? call.value(0) : object;
    return ResultReader.answer(call, end -> returned = end);
  }

  /** How its constructor ended. */
  Ending built() {
    return built;
  }

  /**
   * Empty if the call waits.
   *
   * @param weather 0 for the usual clock and random numbers, and more for others
   * @throws Trap.Unsupported if it cannot be interpreted
   */
  Optional<Run> run(Map<Location, Object> before, int thread, int holder, int call, int weather) {
    Map<Location, Object> memory = new HashMap<>(before);
    DirectBus bus = new DirectBus(memory, vm.setUp()::read, maker--, weather);
    Object time = (Long) bus.read(clock) + weather * DRIFT;
    memory.put(clock, time);
    returned = null;
    object = null;
    MethodInfo method = vm.typeOf(built.value()).resolve("call(II)V").orElseThrow();
    Ending ending;
    try {
      ending = vm.runAloneAs(thread, bus, method, List.of(built.value(), call, holder), MAX_STEPS);
    } catch (Restart startedThread) {
      ending = built;
    }
    if (vm.threadTable().size() > vm.threadTable().main() + 1) {
      throw new Trap.Unsupported(
          "it starts threads of its own, so its calls cannot be made one at a time to see what they"
              + " should give");
    } else if (ending.kind() == Ending.Kind.STUCK) {
      return Optional.empty();
    } else if (ending.kind() != Ending.Kind.RETURNED || returned == null) {
      throw new Trap.Unsupported(ending);
    }
    lucky |= bus.hasDrawn() || !bus.read(clock).equals(time);
    return Optional.of(new Run(memory, ResultReader.resultOf(vm, returned).orElseThrow(), object));
  }

  /** Whether any call so far has read the clock or drawn a random number. */
  boolean hasBeenLucky() {
    return lucky;
  }

  Result describe(Object value, Map<Location, Object> memory) {
    return ResultReader.describe(vm, value, new DirectBus(memory, vm.setUp()::read, maker)::read);
  }

  /** Whether a cell differs from what set-up left, and is no part of the clock. */
  boolean hasChanged(Location cell, Object value) {
    return !cell.equals(clock) && !value.equals(vm.setUp().read(cell));
  }

  static boolean wasMadeByACall(Object value) {
    return value instanceof Ref made && made.maker() <= FIRST_MAKER;
  }
}
