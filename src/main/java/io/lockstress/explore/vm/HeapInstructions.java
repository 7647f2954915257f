package io.lockstress.explore.vm;

import static java.util.Objects.requireNonNull;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** The instructions on fields, arrays, objects and monitors. */
final class HeapInstructions {
  private static final String PRIMITIVE_ARRAYS = "ZCFDBSIJ";

  private HeapInstructions() {}

  static void execute(Execution run, Frame frame, AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof FieldInsnNode field) {
      field(run, frame, field);
    } else if (instruction instanceof TypeInsnNode typed) {
      typed(run, frame, opcode, run.vm.klass(typed.desc));
    } else if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
      Operands.push(
          frame,
          run.load(element(frame), Ordering.PLAIN),
          opcode == Opcodes.LALOAD || opcode == Opcodes.DALOAD ? 2 : 1);
    } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
      Object value =
          Operands.pop(frame, opcode == Opcodes.LASTORE || opcode == Opcodes.DASTORE ? 2 : 1);
      run.store(element(frame), value, Ordering.PLAIN);
    } else if (opcode == Opcodes.ARRAYLENGTH) {
      Operands.push(frame, Term.of(Operator.Simple.LENGTH, run.nonNull(Operands.pop(frame))));
    } else if (opcode == Opcodes.MONITORENTER) {
      Monitors.enter(run, run.nonNull(run.known(Operands.pop(frame))), 1);
    } else if (opcode == Opcodes.MONITOREXIT) {
      Monitors.exit(run, run.nonNull(run.known(Operands.pop(frame))));
    } else if (instruction instanceof MultiANewArrayInsnNode array) {
      newArray(run, frame, run.vm.klass(array.desc), array.dims);
    } else {
      newArray(
          run,
          frame,
          run.vm.klass(
              "["
                  + PRIMITIVE_ARRAYS.charAt(
                      ((IntInsnNode) instruction).operand - Opcodes.T_BOOLEAN)),
          1);
    }
  }

  private static Location element(Frame frame) {
    Object index = Operands.pop(frame);
    return new Location(Operands.pop(frame), index);
  }

  private static void field(Execution run, Frame frame, FieldInsnNode instruction) {
    int opcode = instruction.getOpcode();
    Slot slot = (Slot) run.vm.links.get(instruction);
    if (slot == null) {
      slot = link(run.vm, instruction);
      run.vm.links.put(instruction, slot);
    }
    int size = slot.type().getSize();
    Ordering ordering = slot.is(Opcodes.ACC_VOLATILE) ? Ordering.VOLATILE : Ordering.PLAIN;
    Object value =
        Operands.pop(frame, opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC ? size : 0);
    Object base = slot.is(Opcodes.ACC_STATIC) ? slot.owner() : Operands.pop(frame);
    if (opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC) {
      run.store(new Location(base, slot), value, ordering);
    } else if (opcode == Opcodes.GETFIELD
        && LibraryIntrinsics.isBox(slot.owner().name())
        && !(base instanceof Ref)) {
      Operands.push(frame, Term.of(new Operator.Unbox(slot.initial()), run.nonNull(base)), size);
    } else if (base instanceof String
        || base instanceof Immutable
        || (opcode == Opcodes.GETFIELD && base instanceof Klass)) {
      throw new Halt.Unsupported("the JDK's " + frame.routine + " cannot be interpreted");
    } else {
      Operands.push(frame, run.load(new Location(base, slot), ordering), size);
    }
  }

  private static Slot link(Vm vm, FieldInsnNode instruction) {
    if (instruction.owner.equals("java/lang/System")) {
      throw new Halt.Unsupported(
          "I/O through System." + instruction.name + " cannot be interpreted");
    }
    Slot slot =
        vm.klass(instruction.owner)
            .slot(instruction.name)
            .orElseThrow(
                () ->
                    new Halt.Unsupported(
                        "no field " + instruction.name + " in " + instruction.owner));
    if (slot.is(Opcodes.ACC_STATIC)) {
      vm.initialise(slot.owner());
    }
    return slot;
  }

  private static void typed(Execution run, Frame frame, int opcode, Klass type) {
    switch (opcode) {
      case Opcodes.NEW -> {
        Calls.initialiseUnlessJdk(run.vm, type);
        Operands.push(frame, run.allocate(type, 0));
      }
      case Opcodes.ANEWARRAY ->
          newArray(run, frame, run.vm.klass("[" + type.type().getDescriptor()), 1);
      case Opcodes.INSTANCEOF ->
          Operands.push(frame, Term.of(new Operator.IsA(run.vm, type, false), Operands.pop(frame)));
      default ->
          run.require(
              Term.of(new Operator.IsA(run.vm, type, true), frame.slots[frame.top - 1]),
              1,
              ClassCastException.class);
    }
  }

  private static void newArray(Execution run, Frame frame, Klass type, int dimensions) {
    int[] lengths = new int[dimensions];
    for (int dimension = dimensions - 1; dimension >= 0; dimension--) {
      lengths[dimension] = (Integer) run.known(Operands.pop(frame));
    }
    Operands.push(frame, nested(run, type, lengths, 0));
  }

  private static Ref nested(Execution run, Klass type, int[] lengths, int dimension) {
    Ref array = run.allocate(type, lengths[dimension]);
    for (int index = 0; dimension + 1 < lengths.length && index < array.length(); index++) {
      run.store(
          new Location(array, index),
          nested(run, requireNonNull(type.element()), lengths, dimension + 1),
          Ordering.PLAIN);
    }
    return array;
  }
}
