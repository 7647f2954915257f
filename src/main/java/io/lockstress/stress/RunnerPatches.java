package io.lockstress.stress;

import io.lockstress.rewrite.Program;
import io.lockstress.stress.fork.Carrier;
import io.lockstress.stress.fork.GeneratedRunner;
import io.lockstress.stress.fork.Watchdog;
import io.lockstress.subject.ActorTest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.openjdk.jcstress.infra.Copyable;

/** The changes that jcstress's generated code needs to run in a watched, reused fork. */
final class RunnerPatches {
  private RunnerPatches() {}

  static Map<String, byte[]> addTo(Program program) {
    ActorTest test = program.test();
    List<ClassNode> patched = new ArrayList<>();
    if (test.result() == null) {
      patched.add(
          copyable(program.classes().copy(test.runner() + GeneratedRunner.TERMINATION_OUTCOME)));
    } else {
      patched.add(copyable(program.classes().copy(test.result())));
      for (MethodNode actor : test.actors()) {
        ClassNode thread =
            program.classes().copy(test.runner() + GeneratedRunner.ACTOR_THREAD + actor.name);
        nameAsTheJdkWould(thread, test.actors().indexOf(actor));
        if (program.experiment().subject().canRememberThreads()) {
          startOnCarrier(thread);
        }
        patched.add(countingCalls(thread, actor));
      }
    }
    Map<String, byte[]> classes = new HashMap<>(program.classes().overlay());
    for (ClassNode type : patched) {
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      type.accept(writer);
      classes.put(type.name, writer.toByteArray());
    }
    return classes;
  }

  /**
   * jcstress otherwise copies a result by serialising it, which finds classes through its own
   * loader and not the test's. Such a copy is unequal to its original, or fails.
   */
  private static ClassNode copyable(ClassNode result) {
    String copyable = Type.getInternalName(Copyable.class);
    if (!result.interfaces.contains(copyable)) {
      result.interfaces =
          Stream.concat(result.interfaces.stream(), Stream.of(copyable, "java/lang/Cloneable"))
              .distinct()
              .toList();
      MethodVisitor copy =
          result.visitMethod(Opcodes.ACC_PUBLIC, "copy", "()Ljava/lang/Object;", null, null);
      copy.visitVarInsn(Opcodes.ALOAD, 0);
      if ((result.access & Opcodes.ACC_ENUM) == 0) {
        copy.visitMethodInsn(
            Opcodes.INVOKESPECIAL, "java/lang/Object", "clone", "()Ljava/lang/Object;", false);
      }
      copy.visitInsn(Opcodes.ARETURN);
    }
    return result;
  }

  /** Subjects take their thread's number from its name. */
  private static void nameAsTheJdkWould(ClassNode thread, int index) {
    for (MethodNode method : thread.methods) {
      for (AbstractInsnNode instruction : method.instructions) {
        if (method.name.equals("<init>")
            && instruction instanceof LdcInsnNode name
            && name.cst instanceof String) {
          name.cst = "Thread-" + index;
        }
      }
    }
  }

  private static void startOnCarrier(ClassNode thread) {
    MethodVisitor start = thread.visitMethod(Opcodes.ACC_PUBLIC, "start", "()V", null, null);
    start.visitVarInsn(Opcodes.ALOAD, 0);
    start.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        Type.getInternalName(Carrier.class),
        "carry",
        "(Ljava/lang/Thread;)V",
        false);
    start.visitInsn(Opcodes.RETURN);
  }

  /**
   * Finished calls are how the watchdog tells slow from stuck. The count is a plain field outside
   * the actor, so the subject's loops stay as written.
   */
  private static ClassNode countingCalls(ClassNode thread, MethodNode actor) {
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
    return thread;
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
