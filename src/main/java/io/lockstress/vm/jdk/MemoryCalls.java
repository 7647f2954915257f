package io.lockstress.vm.jdk;

import static java.util.Objects.requireNonNull;

import io.lockstress.vm.Call;
import io.lockstress.vm.Execution;
import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.FinalFields;
import io.lockstress.vm.Heap;
import io.lockstress.vm.Klass;
import io.lockstress.vm.Location;
import io.lockstress.vm.Operator;
import io.lockstress.vm.Ordering;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Term;
import io.lockstress.vm.ThreadState;
import io.lockstress.vm.Values;
import io.lockstress.vm.Vm;
import java.util.ArrayList;
import java.util.List;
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
      case "classOf" ->
          call.value(0) instanceof Ref object
              ? object.type()
              : Term.of(new ClassOf(call.vm), call.value(0));
      case "lengthOf" -> Integer.valueOf(call.get(0, Ref.class).length());

      case "awaitValue" -> {
        Object unused = run.known(call.value(0));
        yield Values.NOTHING;
      }
      case "fitsCopy" -> Values.of(fitsCopy(call.slots(), 0));
      case "copyElements" -> copyElements(call);
      case "fieldCount" -> Integer.valueOf(fieldsOf(call.get(0, Ref.class)).size());
      case "copyField" -> {
        FieldInfo field = fieldsOf(call.get(0, Ref.class)).get(call.get(2, Integer.class));
        Object value = run.load(new Location(call.value(0), field), Ordering.PLAIN);
        run.store(new Location(call.value(1), field), value, Ordering.PLAIN);
        yield Values.NOTHING;
      }
      case "freeze" -> {
        FinalFields.freeze(run, call.get(0, Ref.class));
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
      case "appended" -> hostText(call, 0) + (char) call.get(1, Integer.class).intValue();
      case "joined" -> hostText(call, 0) + hostText(call, 1);
      case "constantOf" -> call.vm.constants().string(hostText(call, 0));
      default -> throw call.unsupported();
    };
  }

  private static String hostText(Call call, int argument) {
    return call.value(argument) instanceof String text ? text : "";
  }

  /** Whether the arguments of {@code arraycopy} are known, and need no check of the elements. */
  static boolean fitsCopy(Object[] slots, int first) {
    return slots[first] instanceof Ref from
        && slots[first + 1] instanceof Integer start
        && slots[first + 2] instanceof Ref to
        && slots[first + 3] instanceof Integer offset
        && slots[first + 4] instanceof Integer count
        && to.type().element() != null
        && from.type().isA(to.type())
        && (start | offset | count) >= 0
        && count <= from.length() - start
        && count <= to.length() - offset;
  }

  private static Integer copyElements(Call call) {
    Execution run = call.run;
    Object from = call.value(0);
    Object to = call.value(2);
    // With a pending address, a second element could need a guess after the first was copied.
    if (!(from instanceof Ref source
        && call.value(1) instanceof Integer start
        && to instanceof Ref target
        && call.value(3) instanceof Integer offset
        && call.value(4) instanceof Integer direction
        && call.value(5) instanceof Integer wanted)) {
      Object value = run.load(new Location(from, call.value(1)), Ordering.PLAIN);
      run.store(new Location(to, call.value(3)), value, Ordering.PLAIN);
      return 1;
    }
    int most = Math.min(COPIED_IN_A_STEP, wanted);
    int back = direction < 0 ? most - 1 : 0;
    Heap heap = run.heap;
    if (heap != null && heap.copy(source, start - back, target, offset - back, most)) {
      return most;
    }
    int site = heap == null ? 0 : run.thread.context();
    int copied = 0;
    do {
      int moved = copied++ * direction;
      Object value = heap == null ? null : heap.load(source, start + moved, site);
      value = value != null ? value : run.load(new Location(source, start + moved), Ordering.PLAIN);
      if (heap == null
          || !run.thread.window.isEmpty()
          || !heap.store(target, offset + moved, value, site + 1)) {
        run.store(new Location(target, offset + moved), value, Ordering.PLAIN);
      }
    } while (copied < most && run.thread.frontier == ThreadState.NO_FRONTIER);
    return copied;
  }

  private static Location noteOn(Call call) {
    return new Location(call.get(0, Object.class), new Location.Note(call.run.thread.index));
  }

  private static List<FieldInfo> fieldsOf(Ref object) {
    List<FieldInfo> fields = new ArrayList<>();
    for (Klass type = object.type(); type.parent() != null; type = requireNonNull(type.parent())) {
      type.fields().stream().filter(field -> !field.is(Opcodes.ACC_STATIC)).forEach(fields::add);
    }
    return fields;
  }
}
