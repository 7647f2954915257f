package io.lockstress.rewrite;

import static java.util.Objects.requireNonNull;

import io.lockstress.subject.ClassPath;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Applies a variant, and noise, to one class. No branch is added, so its frames stay valid. */
final class ClassRewriter {
  private static final String NOISE = "io/lockstress/stress/fork/Noise";

  private final ClassPath classes;
  private final ClassNode type;
  private final Companion companion;
  private final Map<String, MethodNode> methods = new HashMap<>();
  private final Map<String, AbstractInsnNode[]> asCompiled = new HashMap<>();

  ClassRewriter(ClassPath classes, String name) {
    this.classes = classes;
    type = classes.copy(name);
    companion = new Companion(name);
    for (MethodNode method : type.methods) {
      methods.put(method.name + method.desc, method);
      asCompiled.put(
          method.name + method.desc,
          Stream.of(method.instructions.toArray())
              .filter(instruction -> instruction.getOpcode() >= 0)
              .toArray(AbstractInsnNode[]::new));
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
    if (noise && site.operation() != Site.Operation.FENCE) {
      code.insertBefore(
          access, new MethodInsnNode(Opcodes.INVOKESTATIC, NOISE, "maybePause", "()V"));
    }
    if (variant.fencedAfter().contains(site)) {
      code.insert(
          access,
          new MethodInsnNode(
              Opcodes.INVOKESTATIC, "java/lang/invoke/VarHandle", "fullFence", "()V"));
    }
    Strength strength = variant.orderOf(site);
    if (strength != site.written()) {
      code.set(access, replacement(site, strength, access));
    }
  }

  private AbstractInsnNode replacement(Site site, Strength strength, AbstractInsnNode access) {
    HandleAccessors handles = new HandleAccessors(companion);
    if (access instanceof FieldInsnNode field) {
      return handles.forField(site, strength, classes.field(field.owner, field.name).orElseThrow());
    }
    if (!(access instanceof MethodInsnNode call)) {
      return handles.forElement(site, strength);
    }
    if (site.operation() == Site.Operation.FENCE) {
      return new InsnNode(call.getOpcode() == Opcodes.INVOKESTATIC ? Opcodes.NOP : Opcodes.POP);
    }
    Callee callee = site.callee();
    boolean mayBeMisaligned = site.route() == Site.Route.UNSAFE && site.written() == Strength.PLAIN;
    Optional<String> sibling = callee.sibling(strength);
    if (sibling.isPresent() && !mayBeMisaligned) {
      return new MethodInsnNode(call.getOpcode(), call.owner, sibling.get(), call.desc);
    }
    return site.route() == Site.Route.HANDLE
        ? handles.forCompareAndSet(callee.exchangeInstead(strength).orElseThrow(), call)
        : new UnsafeAccessors(companion).forCall(callee, strength, call);
  }

  void addTo(Map<String, byte[]> output) {
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    output.put(type.name, writer.toByteArray());
    companion.addTo(output);
  }
}
