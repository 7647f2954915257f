package io.lockstress.vm;

import java.util.Arrays;
import java.util.BitSet;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Finds the locals that may still be read. Forgetting the others makes equal states look equal. */
final class LiveLocals {
  private LiveLocals() {}

  static BitSet[] of(MethodInfo method) {
    BitSet[] live = new BitSet[method.length()];
    Arrays.setAll(live, pc -> new BitSet());
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int pc = live.length - 1; pc >= 0; pc--) {
        BitSet before = new BitSet();
        for (int next : method.successorsOf(pc)) {
          before.or(live[next]);
        }
        if (method.at(pc) instanceof VarInsnNode variable) {
          before.set(variable.var, variable.getOpcode() < Opcodes.ISTORE);
        } else if (method.at(pc) instanceof IincInsnNode increment) {
          before.set(increment.var);
        } else if (method.at(pc).getOpcode() == Opcodes.RETURN && method.freezes) {
          before.set(0);
        }
        method.handlersAt(pc).forEach(block -> before.or(live[method.pcOf(block.handler)]));
        changed |= !before.equals(live[pc]);
        live[pc] = before;
      }
    }
    return live;
  }
}
