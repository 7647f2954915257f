package io.lockstress.explore.vm;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Finds the locals that may still be read. Forgetting the others makes equal states look equal. */
final class LiveLocals {
  private LiveLocals() {}

  static BitSet[] of(Routine routine) {
    BitSet[] live = new BitSet[routine.length()];
    Arrays.setAll(live, pc -> new BitSet());
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int pc = live.length - 1; pc >= 0; pc--) {
        BitSet before = new BitSet();
        for (int next : successors(routine, pc)) {
          before.or(live[next]);
        }
        if (routine.at(pc) instanceof VarInsnNode variable) {
          before.set(variable.var, variable.getOpcode() < Opcodes.ISTORE);
        } else if (routine.at(pc) instanceof IincInsnNode increment) {
          before.set(increment.var);
        }
        routine.handlersAt(pc).forEach(block -> before.or(live[routine.pcOf(block.handler)]));
        changed |= !before.equals(live[pc]);
        live[pc] = before;
      }
    }
    return live;
  }

  private static List<Integer> successors(Routine routine, int pc) {
    AbstractInsnNode instruction = routine.at(pc);
    int opcode = instruction.getOpcode();
    if (instruction instanceof JumpInsnNode jump) {
      return opcode == Opcodes.GOTO
          ? List.of(routine.pcOf(jump.label))
          : List.of(routine.pcOf(jump.label), pc + 1);
    }
    if (opcode == Opcodes.TABLESWITCH || opcode == Opcodes.LOOKUPSWITCH) {
      return Switch.of(instruction).targets().stream().map(routine::pcOf).toList();
    }
    boolean leaves =
        opcode == Opcodes.ATHROW || (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN);
    return leaves || pc + 1 == routine.length() ? List.of() : List.of(pc + 1);
  }
}
