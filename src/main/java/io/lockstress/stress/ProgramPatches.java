package io.lockstress.stress;

import io.lockstress.rewrite.Program;
import io.lockstress.stress.fork.Launch;
import io.lockstress.stress.fork.Noise;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The changes that a whole program needs to be run again and again in one fork. */
final class ProgramPatches {
  private static final String LAUNCH = Type.getInternalName(Launch.class);

  private ProgramPatches() {}

  /** With noise, a thread may stall before any call, monitor or shared access. */
  static Map<String, byte[]> addTo(Program program, boolean noise) {
    Map<String, byte[]> classes = new HashMap<>(program.classes().overlay());
    for (String name : program.experiment().subject().ownClasses()) {
      ClassNode type = program.classes().copy(name);
      for (MethodNode method : type.methods) {
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
          if (instruction instanceof MethodInsnNode call
              && call.name.equals("maybePause")
              && call.owner.equals(Type.getInternalName(Noise.class))) {
            call.name = "maybeStall";
          } else if (noise
              && (instruction.getOpcode() == Opcodes.MONITORENTER
                  || instruction instanceof MethodInsnNode)) {
            method.instructions.insertBefore(
                instruction,
                new MethodInsnNode(
                    Opcodes.INVOKESTATIC, Type.getInternalName(Noise.class), "maybeStall", "()V"));
          }
          if (instruction instanceof MethodInsnNode call) {
            keepFromExiting(call);
          }
        }
      }
      ClassWriter writer = new ClassWriter(0);
      type.accept(writer);
      classes.put(name, writer.toByteArray());
    }
    return classes;
  }

  private static void keepFromExiting(MethodInsnNode call) {
    if (call.owner.matches("java/lang/(System|Runtime)") && call.name.matches("exit|halt")) {
      call.desc = call.getOpcode() == Opcodes.INVOKESTATIC ? call.desc : "(Ljava/lang/Runtime;I)V";
      call.setOpcode(Opcodes.INVOKESTATIC);
      call.owner = LAUNCH;
      call.name = "exit";
    }
  }
}
