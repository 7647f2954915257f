package io.lockstress.vm.jdk;

import static java.util.Objects.requireNonNull;

import io.lockstress.vm.Call;
import io.lockstress.vm.Execution;
import io.lockstress.vm.Klass;
import io.lockstress.vm.Location;
import io.lockstress.vm.Operator;
import io.lockstress.vm.Ordering;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Slot;
import io.lockstress.vm.Term;
import io.lockstress.vm.ThreadState;
import io.lockstress.vm.Values;
import io.lockstress.vm.Vm;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;

/** The natives of {@code guest.Memory}. */
final class MemoryCalls {
  private static final int COPIED_IN_A_STEP = 256;

  private record ClassOf(Vm vm) implements Operator {
    @Override
    public Object apply(List<Object> operands) {
      return vm.typeOf(operands.get(0));
    }
  }

  private MemoryCalls() {}

  static Object call(Call call) {
    Execution run = call.run;
    return switch (call.name) {
      case "allocate" -> {
        run.initialise(call.get(0, Klass.class));
        yield run.allocate(call.get(0, Klass.class), 0);
      }
      case "allocateArray" ->
          run.allocate(call.vm.arrayOf(call.get(0, Klass.class)), call.get(1, Integer.class));
      case "classOf" -> Term.of(new ClassOf(call.vm), call.value(0));
      case "lengthOf" -> Integer.valueOf(call.get(0, Ref.class).length());
      case "identityOf" -> Integer.valueOf(IdentityHashes.of(call));
      case "awaitValue" -> {
        Object unused = run.known(call.value(0));
        yield Values.NOTHING;
      }
      case "copyElements" -> copyElements(call);
      case "fieldCount" -> Integer.valueOf(fieldsOf(call.get(0, Ref.class)).size());
      case "copyField" -> {
        Slot field = fieldsOf(call.get(0, Ref.class)).get(call.get(2, Integer.class));
        Object value = run.load(new Location(call.value(0), field), Ordering.PLAIN);
        run.store(new Location(call.value(1), field), value, Ordering.PLAIN);
        yield Values.NOTHING;
      }
      case "freeze" -> {
        run.freeze(call.get(0, Ref.class));
        yield Values.NOTHING;
      }
      case "awaitGuesses" -> {
        run.awaitGuesses();
        yield Values.NOTHING;
      }
      case "note" -> run.load(noteOn(call), Ordering.PLAIN);
      case "setNote" -> {
        run.store(noteOn(call), call.value(1), Ordering.PLAIN);
        yield Values.NOTHING;
      }
      case "isConstant" ->
          Values.of(call.vm.constants().textOf(call.get(0, Ref.class)).isPresent());
      case "appended" ->
          (call.value(0) instanceof String text ? text : "")
              + (char) call.get(1, Integer.class).intValue();
      case "constantOf" ->
          call.vm.constants().string(call.value(0) instanceof String text ? text : "");
      default -> throw call.unsupported();
    };
  }

  private static Integer copyElements(Call call) {
    // With a pending address, a second element could need a guess after the first was copied.
    boolean known =
        call.run.heap != null
            || IntStream.range(0, 6).noneMatch(index -> Term.isPending(call.value(index)));
    if (call.run.heap != null) {
      int count = Math.min(COPIED_IN_A_STEP, call.get(5, Integer.class));
      int back = call.get(4, Integer.class) < 0 ? count - 1 : 0;
      if (call.run.heap.copy(
          call.get(0, Ref.class),
          call.get(1, Integer.class) - back,
          call.get(2, Ref.class),
          call.get(3, Integer.class) - back,
          count)) {
        return count;
      }
    }
    int most = known ? Math.min(COPIED_IN_A_STEP, call.get(5, Integer.class)) : 1;
    int copied = 0;
    do {
      int offset = copied == 0 ? 0 : copied * call.get(4, Integer.class);
      Object value = call.run.load(elementOf(call, 0, offset), Ordering.PLAIN);
      call.run.store(elementOf(call, 2, offset), value, Ordering.PLAIN);
      copied++;
    } while (copied < most && call.run.thread.frontier == ThreadState.NO_FRONTIER);
    return copied;
  }

  private static Location elementOf(Call call, int argument, int offset) {
    Object index = call.value(argument + 1);
    return new Location(call.value(argument), offset == 0 ? index : (Integer) index + offset);
  }

  private static Location noteOn(Call call) {
    return new Location(call.get(0, Object.class), new Location.Note(call.run.thread.index));
  }

  private static List<Slot> fieldsOf(Ref object) {
    List<Slot> fields = new ArrayList<>();
    for (Klass type = object.type(); type.parent() != null; type = requireNonNull(type.parent())) {
      type.slots().stream().filter(slot -> !slot.is(Opcodes.ACC_STATIC)).forEach(fields::add);
    }
    return fields;
  }
}
