package io.lockstress.reproduce;

import io.lockstress.rewrite.Site;
import io.lockstress.rewrite.Sites;
import io.lockstress.stress.fork.Marker;
import io.lockstress.subject.Subject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A subject with a call before and after each shared access. C2's own record of where a store came
 * from is often wrong, while that of a call is exact, and no access can move across one. The line
 * of each call before is replaced with the number of its mark.
 */
final class Marks {
  static final String BEFORE = "before";
  static final String AFTER = "after";
  private static final String CALL = "call of ";

  /** The line is 0 if the class file has none. */
  record Mark(String owner, String method, int line, String what, boolean monitor) {}

  final Subject subject;
  final List<Mark> all = new ArrayList<>();

  private final Map<List<Object>, Site> sites = new HashMap<>();

  Marks(Subject original) {
    Sites.of(original)
        .forEach(site -> sites.put(List.of(site.owner(), site.method(), site.index()), site));
    Map<String, byte[]> marked = new HashMap<>();
    for (String name : original.ownClasses()) {
      ClassNode type = original.classes().copy(name);
      type.methods.stream()
          .filter(method -> !method.name.startsWith("<"))
          .forEach(method -> mark(name, method));
      ClassWriter writer = new ClassWriter(0);
      type.accept(writer);
      marked.put(name, writer.toByteArray());
    }
    subject = original.with(original.classes().with(marked));
  }

  /**
   * The markers must stay calls, while a marked call of the JDK or of a mode's accessor must not.
   */
  List<String> compilerFlags() {
    return Stream.concat(
            Stream.of("dontinline," + Marker.class.getName() + "::*", "inline,*$$Access::*"),
            all.stream()
                .map(Mark::what)
                .filter(what -> what.matches(CALL + "\\w+"))
                .distinct()
                .map(what -> "inline,java.util.concurrent.*::" + what.substring(CALL.length())))
        .map(command -> "-XX:CompileCommand=" + command)
        .toList();
  }

  Mark onLine(int number) {
    return all.get(number - 1);
  }

  private void mark(String owner, MethodNode method) {
    InsnList code = method.instructions;
    int line = 0;
    int index = 0;
    for (AbstractInsnNode instruction : code.toArray()) {
      if (instruction instanceof LineNumberNode number) {
        line = number.line;
        code.remove(number);
      } else if (instruction.getOpcode() >= 0) {
        String what =
            describe(instruction, sites.get(List.of(owner, method.name + method.desc, index++)));
        boolean monitor =
            instruction.getOpcode() == Opcodes.MONITORENTER
                || instruction.getOpcode() == Opcodes.MONITOREXIT;
        if (what != null) {
          all.add(new Mark(owner, method.name, line, what, monitor));
          LabelNode label = new LabelNode();
          code.insertBefore(instruction, label);
          code.insertBefore(instruction, new LineNumberNode(all.size(), label));
          code.insertBefore(instruction, call(BEFORE));
          code.insert(monitor ? pastTheRangesEdge(instruction) : instruction, call(AFTER));
        }
      }
    }
  }

  /** C2 refuses a method in which a call could throw with a monitor held and no handler. */
  private static AbstractInsnNode pastTheRangesEdge(AbstractInsnNode monitor) {
    AbstractInsnNode last = monitor;
    while (last.getNext().getOpcode() < 0) {
      last = last.getNext();
    }
    return last;
  }

  private static @Nullable String describe(AbstractInsnNode instruction, @Nullable Site site) {
    if (site != null) {
      return site.what();
    } else if (instruction instanceof MethodInsnNode call) {
      return call.owner.startsWith("java/util/concurrent/") && !call.name.equals("<init>")
          ? CALL + call.name
          : null;
    }
    return switch (instruction.getOpcode()) {
      case Opcodes.MONITORENTER -> "monitor entry";
      case Opcodes.MONITOREXIT -> "monitor exit";
      default -> null;
    };
  }

  private static MethodInsnNode call(String name) {
    return new MethodInsnNode(
        Opcodes.INVOKESTATIC, Type.getInternalName(Marker.class), name, "()V");
  }
}
