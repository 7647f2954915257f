package io.lockstress.rewrite;

import io.lockstress.subject.ClassPath;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Scenario;
import io.lockstress.subject.Shape;
import io.lockstress.subject.Subject;
import io.lockstress.vm.Ending;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Routine;
import io.lockstress.vm.Shortcuts;
import io.lockstress.vm.Vm;
import io.lockstress.vm.jdk.Draws;
import io.lockstress.vm.jdk.Jdk;
import io.lockstress.vm.jdk.SetUp;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
 * @param nothing the number that it gives when it is empty, besides null and -1
 */
public record QueueHabits(
    int capacity, @Nullable Type full, @Nullable Type empty, @Nullable Integer nothing) {
  private static final int MAX_CAPACITY = 64;

  /** The scenarios' items are from 1 to this. */
  private static final int LAST_ITEM = 100;

  /** An operation that runs for longer than this is taken to wait. */
  private static final int MAX_STEPS = 300_000;

  /** Any other kind of subject has no habits. */
  public static QueueHabits of(Experiment experiment) {
    Subject subject = experiment.subject();
    Scenario scenario = experiment.scenario();
    QueueHabits none = withCapacity(scenario.capacity());
    for (int capacity = scenario.capacity();
        subject.shape().kind() == Shape.Kind.QUEUE && capacity <= MAX_CAPACITY;
        capacity *= 2) {
      Probe probe = new Probe(experiment, capacity);
      if (probe.built.kind() == Ending.Kind.RETURNED) {
        Ending taken = probe.call("take()I");
        // A take that waited may still hold a lock, so another queue is filled.
        Ending put = new Probe(experiment, capacity).fill();
        Integer given = taken.value() instanceof Integer number ? number : -1;
        return new QueueHabits(
            capacity,
            thrown(put),
            thrown(taken),
            given == -1 || (given >= 1 && given <= LAST_ITEM) ? null : given);
      } else if (probe.built.kind() != Ending.Kind.THREW) {
        List<MethodNode> operations = subject.shape().operations(scenario);
        return new QueueHabits(
            capacity,
            created(subject, operations.get(0)),
            created(subject, operations.get(1)),
            null);
      }
    }
    return none;
  }

  private static QueueHabits withCapacity(int capacity) {
    return new QueueHabits(capacity, null, null, null);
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
  private static @Nullable Type created(Subject subject, MethodNode operation) {
    return Stream.of(operation.instructions.toArray())
        .filter(instruction -> instruction.getOpcode() == Opcodes.NEW)
        .map(instruction -> ((TypeInsnNode) instruction).desc)
        .filter(
            type ->
                subject.classes().hierarchy(type).stream()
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

    Probe(Experiment experiment, int capacity) {
      this.capacity = capacity;
      String binding = Binding.SELF.getInternalName();
      ClassPath classes =
          experiment
              .subject()
              .classes()
              .with(Map.of(binding, Binding.generate(experiment, withCapacity(capacity))));
      vm = new Vm(new Jdk(classes, Draws.coarse(), Map.of()), 0, new Shortcuts(Set.of()));
      built = SetUp.construct(vm, binding);
    }

    /** A queue that refuses its first item is not full, and so has no signal for that. */
    Ending fill() {
      Ending first = call("put(I)Z", 1);
      Ending last = first;
      for (int item = 2; item <= 2 * capacity + 8 && last.value().equals(1); item++) {
        last = call("put(I)Z", Math.min(item, LAST_ITEM));
      }
      return first.value().equals(1) ? last : built;
    }

    Ending call(String signature, Object... arguments) {
      Routine operation = vm.klass(Binding.SELF).resolve(signature).orElseThrow();
      return vm.runAlone(
          vm.setUp(),
          operation,
          Stream.concat(Stream.of(built.value()), Stream.of(arguments)).toList(),
          MAX_STEPS);
    }
  }
}
