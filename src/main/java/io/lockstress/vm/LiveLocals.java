package io.lockstress.vm;

import java.util.Arrays;
import java.util.BitSet;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.IincInsnNode;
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
        for (int next : routine.successorsOf(pc)) {
          before.or(live[next]);
        }
        if (routine.at(pc) instanceof VarInsnNode variable) {
          before.set(variable.var, variable.getOpcode() < Opcodes.ISTORE);
        } else if (routine.at(pc) instanceof IincInsnNode increment) {
          before.set(increment.var);
        } else if (routine.at(pc).getOpcode() == Opcodes.RETURN && routine.freezes) {
          before.set(0);
        }
        routine.handlersAt(pc).forEach(block -> before.or(live[routine.pcOf(block.handler)]));
        changed |= !before.equals(live[pc]);
        live[pc] = before;
      }
    }
    return live;
  }
}
