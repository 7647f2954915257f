package io.lockstress.vm;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Executes one instruction that {@link Interpreter} has left: one that is not linked yet, has a
 * pending operand, throws, or needs the bus or the boundary.
 */
final class Instructions {
  private Instructions() {}

  static void execute(Execution run, Frame frame) {
    AbstractInsnNode instruction = frame.method.at(frame.pc);
    int opcode = instruction.getOpcode();
    Klass owner = frame.method.owner();
    if (owner.definition != null && !HeapInstructions.testsNull(frame, opcode)) {
      Definition.typesIn(instruction).forEach(type -> run.requireLinked(owner, type));
    }
    if (instruction instanceof MethodInsnNode call) {
      Calls.invoke(run, frame, call);
    } else if (instruction instanceof InvokeDynamicInsnNode call) {
      Calls.invoke(run, frame, call);
    } else if (instruction instanceof LdcInsnNode load && Definition.isComputed(load.cst)) {
      Calls.enter(run, run.vm.boundary().constant(run.vm, owner, load.cst), new Object[0]);
    } else if (instruction instanceof JumpInsnNode jump) {
      if (isTaken(run, frame, opcode)) {
        run.jump(frame, jump.label);
      } else {
        frame.pc++;
      }
    } else if (opcode == Opcodes.TABLESWITCH || opcode == Opcodes.LOOKUPSWITCH) {
      Switch choice = (Switch) frame.method.links[frame.pc];
      Object key = Operands.pop(frame);
      int way = run.branch(Term.of(choice, key), choice.targets().size());
      if (way < choice.keys().size()) {
        run.noteEqual(key, choice.keys().get(way));
      }
      run.jump(frame, choice.targets().get(way));
    } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
      Calls.leave(run, frame, opcode);
    } else if (opcode == Opcodes.ATHROW) {
      Calls.unwind(run, (Ref) run.nonNull(run.known(Operands.pop(frame))));
    } else {
      if (instruction instanceof IincInsnNode increment) {
        increment(run, frame, increment);
      } else if (instruction instanceof LdcInsnNode load) {
        Object constant =
            load.cst instanceof Type type
                ? run.resolve(owner, type)
                : run.vm.constants().string((String) load.cst);
        frame.method.link(frame.pc, Code.CONSTANT, 0, constant);
        Operands.push(frame, constant);
      } else if (opcode >= Opcodes.IADD && opcode <= Opcodes.DCMPG) {
        calculate(run, frame, opcode);
      } else {
        HeapInstructions.execute(run, frame, instruction);
      }
      frame.pc++;
    }
  }

  private static boolean isTaken(Execution run, Frame frame, int opcode) {
    if (opcode == Opcodes.GOTO) {
      return true;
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

  private static void calculate(Execution run, Frame frame, int opcode) {
    int[] slots = Arithmetic.slotsOf(opcode);
    Object[] operands = new Object[slots.length - 1];
    for (int operand = operands.length - 1; operand >= 0; operand--) {
      operands[operand] = Operands.pop(frame, slots[operand]);
    }
    if (Arithmetic.divides(opcode)) {
      run.require(
          Term.of(Operator.Simple.SAME, operands[1], slots[1] == 2 ? (Object) 0L : (Object) 0),
          0,
          ArithmeticException.class);
    }
    Operands.push(
        frame, run.bounded(Term.of(new Arithmetic(opcode), operands)), slots[operands.length]);
  }

  private static void increment(Execution run, Frame frame, IincInsnNode increment) {
    if (!run.thread.reduced || !frame.method.idleCounters().ignores(run, frame, increment)) {
      frame.slots[increment.var] =
          run.bounded(
              Term.of(new Arithmetic(Opcodes.IADD), frame.slots[increment.var], increment.incr));
    }
  }
}
