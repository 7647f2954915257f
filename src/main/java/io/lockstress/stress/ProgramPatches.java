package io.lockstress.stress;

import io.lockstress.rewrite.Program;
import io.lockstress.stress.fork.Launch;
import io.lockstress.stress.fork.Noise;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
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
          } else if (instruction instanceof InvokeDynamicInsnNode lambda) {
            Arrays.setAll(lambda.bsmArgs, index -> keptFromExiting(lambda.bsmArgs[index]));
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
    if (exits(call.owner, call.name)) {
      call.desc = standInFor(call.owner);
      call.setOpcode(Opcodes.INVOKESTATIC);
      call.owner = LAUNCH;
    }
  }

  /** The same for a method reference. */
  private static Object keptFromExiting(Object constant) {
    return constant instanceof Handle method && exits(method.getOwner(), method.getName())
        ? new Handle(
            Opcodes.H_INVOKESTATIC, LAUNCH, method.getName(), standInFor(method.getOwner()), false)
        : constant;
  }

  private static boolean exits(String owner, String name) {
    return owner.matches("java/lang/(System|Runtime)") && name.matches("exit|halt");
  }

  private static String standInFor(String owner) {
    return owner.equals("java/lang/System") ? "(I)V" : "(Ljava/lang/Runtime;I)V";
  }
}
