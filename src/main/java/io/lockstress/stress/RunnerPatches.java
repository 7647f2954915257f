package io.lockstress.stress;

import io.lockstress.rewrite.Program;
import io.lockstress.stress.fork.GeneratedRunner;
import io.lockstress.stress.fork.Watchdog;
import io.lockstress.subject.ActorTest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Makes each actor's thread count its finished calls, which is how the watchdog tells slow from
 * stuck. The count is a plain field outside the actor, so the subject's loops stay as written.
 */
final class CallCounting {
  private CallCounting() {}

  static Map<String, byte[]> addTo(Program program) {
    Map<String, byte[]> classes = new HashMap<>(program.classes().overlay());
    ActorTest test = program.test();
    for (MethodNode actor : test.isTermination() ? List.<MethodNode>of() : test.actors()) {
      ClassNode thread =
          program.classes().copy(test.runner() + GeneratedRunner.ACTOR_THREAD + actor.name);
      thread.visitField(Opcodes.ACC_PUBLIC, Watchdog.CALLS_FIELD, "I", null, null);
      for (MethodNode method : thread.methods) {
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
          if (method.name.startsWith(GeneratedRunner.STRIDE_METHOD)
              && instruction instanceof MethodInsnNode call
              && call.name.equals(actor.name)) {
            method.instructions.insert(call, increment(thread.name));
          }
        }
      }
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      thread.accept(writer);
      classes.put(thread.name, writer.toByteArray());
    }
    return classes;
  }

  private static InsnList increment(String owner) {
    InsnList code = new InsnList();
    code.add(new VarInsnNode(Opcodes.ALOAD, 0));
    code.add(new InsnNode(Opcodes.DUP));
    code.add(new FieldInsnNode(Opcodes.GETFIELD, owner, Watchdog.CALLS_FIELD, "I"));
    code.add(new InsnNode(Opcodes.ICONST_1));
    code.add(new InsnNode(Opcodes.IADD));
    code.add(new FieldInsnNode(Opcodes.PUTFIELD, owner, Watchdog.CALLS_FIELD, "I"));
    return code;
  }
}
