package io.lockstress.kinds;

import io.lockstress.rewrite.ScriptClass;
import io.lockstress.scenarios.Conveyor;
import io.lockstress.subject.ClassPath;
import io.lockstress.subject.Script;
import io.lockstress.vm.Ending;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.Reductions;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Vm;
import io.lockstress.vm.jdk.Draws;
import io.lockstress.vm.jdk.Jdk;
import io.lockstress.vm.jdk.SetUp;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * What a queue does with one thread, found by interpreting it. Whatever it does alone when it is
 * empty or full is its signal, and no fault.
 *
 * @param capacity the least that its constructor accepts, from the scenario's up
 * @param full the exception that it throws when it is full
 * @param empty the exception that it throws when it is empty
 * @param nothing the number that it gives when it is empty, which is -1 if it has none
 */
record QueueHabits(int capacity, @Nullable Type full, @Nullable Type empty, int nothing) {
  private static final int MAX_CAPACITY = 64;

  /** The scenarios' items are from 1 to this. */
  private static final int LAST_ITEM = 100;

  /** An operation that runs for longer than this is taken to wait. */
  private static final int MAX_STEPS = 300_000;

  /** {@code scripts} binds the pair of methods of a queue that has some capacity. */
  static QueueHabits of(
      ClassPath classes, List<MethodNode> pair, int least, IntFunction<Script> scripts) {
    for (int capacity = least; capacity <= MAX_CAPACITY; capacity *= 2) {
      Script script = scripts.apply(capacity);
      Probe probe = new Probe(classes, script, capacity);
      if (probe.built.kind() == Ending.Kind.RETURNED) {
        Ending taken = probe.call("dequeue()I");
        // A take that waited may still hold a lock, so another queue is filled.
        Ending put = new Probe(classes, script, capacity).fill();
        return new QueueHabits(
            capacity,
            thrown(put),
            thrown(taken),
            taken.value() instanceof Integer given && (given < 1 || given > LAST_ITEM)
                ? given
                : Conveyor.EMPTY);
      } else if (probe.built.kind() != Ending.Kind.THREW) {
        return new QueueHabits(
            capacity, created(classes, pair.get(0)), created(classes, pair.get(1)), Conveyor.EMPTY);
      }
    }
    return new QueueHabits(least, null, null, Conveyor.EMPTY);
  }

  /** A wait without its monitor was meant to block, so its exception is no signal. */
  private static @Nullable Type thrown(Ending ending) {
    return ending.kind() == Ending.Kind.THREW
            && ending.value() instanceof Ref exception
            && !exception.type().extendsClass("java/lang/IllegalMonitorStateException")
        ? exception.type().type()
        : null;
  }

  /** For a queue that cannot be interpreted: the last exception that the operation itself makes. */
  private static @Nullable Type created(ClassPath classes, MethodNode operation) {
    return Stream.of(operation.instructions.toArray())
        .filter(instruction -> instruction.getOpcode() == Opcodes.NEW)
        .map(instruction -> ((TypeInsnNode) instruction).desc)
        .filter(
            type ->
                classes.hierarchy(type).stream()
                    .anyMatch(parent -> parent.name.equals("java/lang/Exception")))
        .map(Type::getObjectType)
        .reduce((earlier, later) -> later)
        .orElse(null);
  }

  /** One queue, in a virtual machine of its own. */
  private static final class Probe {
    private final Vm vm;
    private final Ending built;
    private final int capacity;

    Probe(ClassPath classes, Script script, int capacity) {
      this.capacity = capacity;
      vm =
          new Vm(
              new Jdk(ScriptClass.addTo(classes, script), Draws.coarse(), Map.of()),
              0,
              new Reductions(Set.of()));
      built = SetUp.construct(vm, ScriptClass.nameOf(script));
    }

    /** A queue that refuses its first item is not full, and so has no signal for that. */
    Ending fill() {
      Ending first = call("enqueue(I)Z", 1);
      Ending last = first;
      for (int item = 2; item <= 2 * capacity + 8 && last.value().equals(1); item++) {
        last = call("enqueue(I)Z", Math.min(item, LAST_ITEM));
      }
      return first.value().equals(1) ? last : built;
    }

    Ending call(String signature, Object... arguments) {
      MethodInfo operation = vm.typeOf(built.value()).resolve(signature).orElseThrow();
      return vm.runAlone(
          vm.setUp(),
          operation,
          Stream.concat(Stream.of(built.value()), Stream.of(arguments)).toList(),
          MAX_STEPS);
    }
  }
}
