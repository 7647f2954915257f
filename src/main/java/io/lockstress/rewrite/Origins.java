package io.lockstress.rewrite;

import io.lockstress.results.BadInputException;
import io.lockstress.subject.ClassPath;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/** Names the field that an array, an atomic or a handle was taken from, by following data flow. */
final class Origins {
  private static final String UNNAMED = "element";
  private static final int MAX_HOPS = 8;

  private final ClassPath classes;
  private final MethodNode method;
  private final Frame<SourceValue>[] frames;

  Origins(ClassPath classes, ClassNode owner, MethodNode method) {
    this.classes = classes;
    this.method = method;
    try {
      frames = new Analyzer<>(new ThroughCopies()).analyze(owner.name, method);
    } catch (AnalyzerException e) {
      throw new BadInputException(
          "Cannot analyse " + owner.name + "." + method.name + ": " + e.getMessage(), e);
    }
  }

  /** The field behind the operand that lies {@code depth} values below the top of the stack. */
  String fieldOf(AbstractInsnNode instruction, int depth) {
    return source(instruction, depth, MAX_HOPS) instanceof FieldInsnNode field
        ? field.name
        : UNNAMED;
  }

  /**
   * The field that the handle, updater or offset at that depth was looked up for. If it is not kept
   * in a field, it is the field behind the operand at {@code otherwise}.
   */
  String targetOf(MethodInsnNode call, int depth, int otherwise) {
    if (!(source(call, depth, MAX_HOPS) instanceof FieldInsnNode handle)) {
      return fieldOf(call, otherwise);
    }
    String lastText = handle.name;
    for (MethodNode initialiser : classes.get(handle.owner).methods) {
      for (AbstractInsnNode instruction : initialiser.instructions) {
        if (instruction instanceof LdcInsnNode constant && constant.cst instanceof String text) {
          lastText = text;
        } else if (instruction instanceof FieldInsnNode field
            && field.getOpcode() == Opcodes.PUTSTATIC) {
          if (field.name.equals(handle.name)) {
            return lastText;
          }
          lastText = handle.name;
        }
      }
    }
    return handle.name;
  }

  private @Nullable AbstractInsnNode source(AbstractInsnNode instruction, int depth, int hops) {
    Frame<SourceValue> frame = frames[method.instructions.indexOf(instruction)];
    if (frame == null || hops == 0) {
      return null;
    }
    AbstractInsnNode producer =
        frame.getStack(frame.getStackSize() - 1 - depth).insns.stream()
            .min(Comparator.comparingInt(method.instructions::indexOf))
            .orElse(null);
    if (producer != null && producer.getOpcode() == Opcodes.AALOAD) {
      return source(producer, 1, hops - 1);
    }
    return producer != null && producer.getOpcode() == Opcodes.CHECKCAST
        ? source(producer, 0, hops - 1)
        : producer;
  }

  /** Lets a value keep its producer as it passes through local variables. */
  private static final class ThroughCopies extends SourceInterpreter {
    ThroughCopies() {
      super(Opcodes.ASM9);
    }

    @Override
    public SourceValue copyOperation(AbstractInsnNode instruction, SourceValue value) {
      return value;
    }
  }
}
