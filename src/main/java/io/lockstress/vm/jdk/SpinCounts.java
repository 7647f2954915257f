package io.lockstress.vm.jdk;

import io.lockstress.subject.ClassPath;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * An {@code Exchanger} spins a thousand times before it parks, and counts with random numbers that
 * never repeat. Each turn only reads what the code after the spin reads too, so the count can be 0.
 */
final class SpinCounts {
  static final String SPINNER = "java/util/concurrent/Exchanger";

  private SpinCounts() {}

  /** Changes the class in place. */
  static ClassNode zeroed(ClassNode type) {
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode instruction : method.instructions) {
        if (instruction.getOpcode() == Opcodes.SIPUSH
            && instruction instanceof IntInsnNode constant
            && isSpinCount(type, constant.operand)) {
          constant.operand = 0;
        }
      }
    }
    return ClassPath.sharable(type);
  }

  private static boolean isSpinCount(ClassNode type, Integer value) {
    return type.fields.stream()
        .anyMatch(field -> field.name.equals("SPINS") && value.equals(field.value));
  }
}
