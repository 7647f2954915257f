package io.lockstress.vm;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Executes one instruction. Those that touch the heap or call are passed on. */
final class Interpreter {
  private static final List<Object> CONSTANTS =
      List.of(Values.NULL, -1, 0, 1, 2, 3, 4, 5, 0L, 1L, 0f, 1f, 2f, 0d, 1d);

  private Interpreter() {}

  static void execute(Execution run, Frame frame, AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof JumpInsnNode jump) {
      if (isTaken(run, frame, opcode)) {
        run.jump(frame, jump.label);
      } else {
        frame.pc++;
      }
    } else if (opcode == Opcodes.TABLESWITCH || opcode == Opcodes.LOOKUPSWITCH) {
      Switch choice = Switch.of(instruction);
      Object key = Operands.pop(frame);
      int way = run.branch(Term.of(choice, key), choice.targets().size());
      if (way < choice.keys().size()) {
        run.noteEqual(key, choice.keys().get(way));
      }
      run.jump(frame, choice.targets().get(way));
    } else if (instruction instanceof MethodInsnNode call) {
      Calls.invoke(run, frame, call);
    } else if (instruction instanceof InvokeDynamicInsnNode call) {
      Calls.invoke(run, frame, call);
    } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
      Calls.leave(run, frame, opcode);
    } else if (opcode == Opcodes.ATHROW) {
      Calls.unwind(run, (Ref) run.nonNull(run.known(Operands.pop(frame))));
    } else {
      if (!onlyTouchesFrame(run, frame, instruction)) {
        HeapInstructions.execute(run, frame, instruction);
      }
      frame.pc++;
    }
  }

  private static boolean isTaken(Execution run, Frame frame, int opcode) {
    if (opcode == Opcodes.GOTO) {
      return true;
    }
    if (opcode == Opcodes.JSR) {
      throw new Trap.Unsupported("bytecode from before Java 6");
    }
    boolean onReferences = opcode >= Opcodes.IF_ACMPEQ;
    boolean binary = opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ACMPNE;
    Object right = binary ? Operands.pop(frame) : onReferences ? Values.NULL : (Object) 0;
    Object left = Operands.pop(frame);
    if (left instanceof Integer one && right instanceof Integer other) {
      return Arithmetic.jumps(opcode, one, other);
    }
    Object condition =
        Term.of(onReferences ? Operator.Simple.SAME : new Arithmetic(opcode), left, right);
    boolean holds = run.branch(condition, 2) == 1;
    if (holds
        ? onReferences || opcode == Opcodes.IFEQ || opcode == Opcodes.IF_ICMPEQ
        : opcode == Opcodes.IFNE || opcode == Opcodes.IF_ICMPNE) {
      run.noteEqual(left, right);
    }
    return holds != (opcode == Opcodes.IF_ACMPNE || opcode == Opcodes.IFNONNULL);
  }

  private static boolean onlyTouchesFrame(
      Execution run, Frame frame, AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof VarInsnNode variable) {
      int slots =
          opcode == Opcodes.LLOAD
                  || opcode == Opcodes.DLOAD
                  || opcode == Opcodes.LSTORE
                  || opcode == Opcodes.DSTORE
              ? 2
              : 1;
      if (opcode < Opcodes.ISTORE) {
        Operands.push(frame, frame.slots[variable.var], slots);
      } else {
        frame.slots[variable.var] = Operands.pop(frame, slots);
      }
    } else if (instruction instanceof IincInsnNode increment) {
      increment(run, frame, increment);
    } else if (opcode >= Opcodes.ACONST_NULL && opcode <= Opcodes.LDC) {
      Object constant = constant(run, instruction);
      Operands.push(
          frame, constant, constant instanceof Long || constant instanceof Double ? 2 : 1);
    } else if (opcode == Opcodes.POP || opcode == Opcodes.POP2) {
      Operands.pop(frame, 1 + opcode - Opcodes.POP);
    } else if (opcode >= Opcodes.DUP && opcode <= Opcodes.DUP2_X2) {
      Operands.duplicate(frame, 1 + (opcode - Opcodes.DUP) / 3, (opcode - Opcodes.DUP) % 3);
    } else if (opcode == Opcodes.SWAP) {
      Collections.swap(Arrays.asList(frame.slots), frame.top - 1, frame.top - 2);
    } else if (opcode >= Opcodes.IADD && opcode <= Opcodes.DCMPG) {
      calculate(run, frame, opcode);
    } else {
      return opcode == Opcodes.NOP;
    }
    return true;
  }

  private static Object constant(Execution run, AbstractInsnNode instruction) {
    if (instruction instanceof IntInsnNode number) {
      return number.operand;
    }
    if (!(instruction instanceof LdcInsnNode load)) {
      return CONSTANTS.get(instruction.getOpcode() - Opcodes.ACONST_NULL);
    }
    if (load.cst instanceof Type type && type.getSort() != Type.METHOD) {
      return run.vm.klass(type);
    }
    if (load.cst instanceof String text) {
      return run.vm.constants().string(text);
    }
    if (load.cst instanceof Number) {
      return load.cst;
    }
    throw new Trap.Unsupported("the constant " + load.cst + " has no model");
  }

  private static void calculate(Execution run, Frame frame, int opcode) {
    int[] slots = Arithmetic.slotsOf(opcode);
    Object[] operands = new Object[slots.length - 1];
    for (int operand = operands.length - 1; operand >= 0; operand--) {
      operands[operand] = Operands.pop(frame, slots[operand]);
    }
    if (opcode == Opcodes.IDIV
        || opcode == Opcodes.IREM
        || opcode == Opcodes.LDIV
        || opcode == Opcodes.LREM) {
      run.require(
          Term.of(Operator.Simple.SAME, operands[1], slots[1] == 2 ? (Object) 0L : (Object) 0),
          0,
          ArithmeticException.class);
    }
    Operands.push(
        frame, run.bounded(Term.of(new Arithmetic(opcode), operands)), slots[operands.length]);
  }

  private static void increment(Execution run, Frame frame, IincInsnNode increment) {
    if (!run.thread.reduced || !frame.routine.idleCounters().ignores(run, frame, increment)) {
      frame.slots[increment.var] =
          run.bounded(
              Term.of(new Arithmetic(Opcodes.IADD), frame.slots[increment.var], increment.incr));
    }
  }
}
