package io.lockstress.vm;

import static java.util.Objects.requireNonNull;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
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
      typed(run, frame, typed);
    } else if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
      Operands.push(
          frame,
          run.load(element(frame), Ordering.PLAIN),
          opcode == Opcodes.LALOAD || opcode == Opcodes.DALOAD ? 2 : 1);
    } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
      Object value =
          Operands.pop(frame, opcode == Opcodes.LASTORE || opcode == Opcodes.DASTORE ? 2 : 1);
      if (opcode == Opcodes.AASTORE) {
        run.requireStorable(frame.slots[frame.top - 2], value);
      }
      run.store(element(frame), value, Ordering.PLAIN);
    } else if (opcode == Opcodes.ARRAYLENGTH) {
      Operands.push(frame, Term.of(Operator.Simple.LENGTH, run.nonNull(Operands.pop(frame))));
    } else if (opcode == Opcodes.MONITORENTER) {
      Monitors.enter(run, run.nonNull(run.known(Operands.pop(frame))), 1);
    } else if (opcode == Opcodes.MONITOREXIT) {
      Monitors.exit(run, run.nonNull(run.known(Operands.pop(frame))));
    } else if (instruction instanceof MultiANewArrayInsnNode array) {
      newArray(run, frame, run.resolve(frame.method.owner(), Type.getType(array.desc)), array.dims);
    } else {
      if (frame.method.links[frame.pc] == null) {
        int type = ((IntInsnNode) instruction).operand - Opcodes.T_BOOLEAN;
        frame.method.link(
            frame.pc, Code.NEW_ARRAY, 0, run.vm.klass("[" + PRIMITIVE_ARRAYS.charAt(type)));
      }
      newArray(run, frame, (Klass) frame.method.links[frame.pc], 1);
    }
  }

  private static Location element(Frame frame) {
    Object index = Operands.pop(frame);
    return new Location(Operands.pop(frame), index);
  }

  private static void field(Execution run, Frame frame, FieldInsnNode instruction) {
    int opcode = instruction.getOpcode();
    FieldInfo field = (FieldInfo) frame.method.links[frame.pc];
    if (field == null) {
      field = link(run, frame, instruction);
      frame.method.link(
          frame.pc,
          operationOf(run, opcode, field),
          field.index << Code.FIELD_BITS
              | (field.is(Opcodes.ACC_VOLATILE) ? Code.VOLATILE : 0)
              | (field.type().getSize() - 1),
          field);
    }
    if (field.is(Opcodes.ACC_STATIC)) {
      run.initialise(field.owner());
    }
    int size = field.type().getSize();
    Ordering ordering = field.is(Opcodes.ACC_VOLATILE) ? Ordering.VOLATILE : Ordering.PLAIN;
    Object value =
        Operands.pop(frame, opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC ? size : 0);
    Object base = field.is(Opcodes.ACC_STATIC) ? field.owner() : Operands.pop(frame);
    if (opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC) {
      run.store(new Location(base, field), value, ordering);
    } else if (base instanceof Immutable) {
      throw new Trap.Unsupported("the JDK's " + frame.method + " has no model");
    } else if (field.node().value instanceof String constant && field.is(Opcodes.ACC_STATIC)) {
      Operands.push(frame, run.vm.constants().string(constant));
    } else {
      Object drawn =
          opcode == Opcodes.GETSTATIC && run.vm.isSampling() && !run.isSetUp()
              ? run.vm.boundary().drawn(field, run.vm.salt())
              : null;
      Operands.push(
          frame, drawn != null ? drawn : run.load(new Location(base, field), ordering), size);
    }
  }

  private static int operationOf(Execution run, int opcode, FieldInfo field) {
    // An array has the fields of Object too, but not among its cells.
    if (field.owner().parent() == null) {
      return Code.UNLINKED;
    }
    return switch (opcode) {
      case Opcodes.GETFIELD -> Code.GET_FIELD;
      case Opcodes.PUTFIELD -> Code.PUT_FIELD;
      case Opcodes.GETSTATIC ->
          field.node().value instanceof String || run.vm.boundary().drawn(field, 0) != null
              ? Code.UNLINKED
              : Code.GET_STATIC;
      default -> Code.UNLINKED;
    };
  }

  private static FieldInfo link(Execution run, Frame frame, FieldInsnNode instruction) {
    return run.resolve(frame.method.owner(), Type.getObjectType(instruction.owner))
        .field(instruction.name)
        .orElseThrow(() -> new Trap.Raise(NoSuchFieldError.class, instruction.name));
  }

  /** The JVM tests null without loading the class, which may be missing. */
  static boolean testsNull(Frame frame, int opcode) {
    return (opcode == Opcodes.CHECKCAST || opcode == Opcodes.INSTANCEOF)
        && frame.slots[frame.top - 1] == Values.NULL;
  }

  private static void typed(Execution run, Frame frame, TypeInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (testsNull(frame, opcode)) {
      frame.slots[frame.top - 1] = opcode == Opcodes.CHECKCAST ? Values.NULL : (Object) 0;
      return;
    }
    Klass type = (Klass) frame.method.links[frame.pc];
    if (type == null) {
      type = run.resolve(frame.method.owner(), Type.getObjectType(instruction.desc));
      type = opcode == Opcodes.ANEWARRAY ? run.vm.arrayOf(type) : type;
      int operation =
          switch (opcode) {
            case Opcodes.NEW -> Code.NEW;
            case Opcodes.CHECKCAST -> Code.CAST;
            case Opcodes.INSTANCEOF -> Code.INSTANCE_OF;
            default -> Code.NEW_ARRAY;
          };
      frame.method.link(frame.pc, operation, 0, type);
    }
    switch (opcode) {
      case Opcodes.NEW -> {
        if (!run.thread.window.isEmpty() && type.extendsClass("java/lang/Throwable")) {
          // Nothing overtakes the JVM's filling of a stack trace, so a guess has no use here.
          run.awaitGuesses();
        }
        run.initialise(type);
        Operands.push(frame, run.allocate(type, 0));
      }
      case Opcodes.ANEWARRAY -> newArray(run, frame, type, 1);
      case Opcodes.INSTANCEOF ->
          Operands.push(frame, Term.of(new Operator.IsA(run.vm, type, false), Operands.pop(frame)));
      default -> {
        Object value = frame.slots[frame.top - 1];
        if (!run.passes(Term.of(new Operator.IsA(run.vm, type, true), value), 1)) {
          throw new Trap.Raise(
              ClassCastException.class, JvmMessages.ofCast(run.vm.typeOf(value), type));
        }
      }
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
