package io.lockstress.rewrite;

import static java.util.Objects.requireNonNull;

import io.lockstress.subject.ClassPath;
import io.lockstress.subject.Order;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Applies a variant, and noise, to one class. No branch is added, so its frames stay valid. */
final class ClassRewriter {
  private static final String NOISE = "io/lockstress/stress/fork/Noise";

  private final ClassPath classes;
  private final ClassNode type;
  private final Accessors accessors;
  private final Map<String, MethodNode> methods = new HashMap<>();
  private final Map<String, AbstractInsnNode[]> asCompiled = new HashMap<>();

  ClassRewriter(ClassPath classes, String name) {
    this.classes = classes;
    type = classes.copy(name);
    accessors = new Accessors(name);
    for (MethodNode method : type.methods) {
      methods.put(method.name + method.desc, method);
      asCompiled.put(method.name + method.desc, method.instructions.toArray());
    }
  }

  /** Lets generated code in another package build the class and call these methods. */
  void expose(List<MethodNode> operations) {
    type.access |= Opcodes.ACC_PUBLIC;
    for (MethodNode method : type.methods) {
      if (method.name.equals("<init>")
          || operations.stream()
              .anyMatch(
                  operation ->
                      operation.name.equals(method.name) && operation.desc.equals(method.desc))) {
        method.access =
            (method.access & ~(Opcodes.ACC_PRIVATE | Opcodes.ACC_PROTECTED)) | Opcodes.ACC_PUBLIC;
      }
    }
  }

  void rewrite(Site site, Variant variant, boolean noise) {
    InsnList code = requireNonNull(methods.get(site.method())).instructions;
    AbstractInsnNode access = requireNonNull(asCompiled.get(site.method()))[site.index()];
    if (noise) {
      code.insertBefore(
          access, new MethodInsnNode(Opcodes.INVOKESTATIC, NOISE, "maybePause", "()V"));
    }
    if (variant.fencedAfter().contains(site)) {
      code.insert(
          access,
          new MethodInsnNode(
              Opcodes.INVOKESTATIC, "java/lang/invoke/VarHandle", "fullFence", "()V"));
    }
    Order order = variant.orderOf(site);
    if (order == site.written()) {
      return;
    }
    if (access instanceof MethodInsnNode call) {
      call.name = site.methodFor(order, call.name);
    } else if (access instanceof FieldInsnNode field) {
      code.set(
          access,
          accessors.forField(site, order, classes.field(field.owner, field.name).orElseThrow()));
    } else {
      code.set(access, accessors.forElement(site, order));
    }
  }

  void addTo(Map<String, byte[]> output) {
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    output.put(type.name, writer.toByteArray());
    accessors.addTo(output);
  }
}
