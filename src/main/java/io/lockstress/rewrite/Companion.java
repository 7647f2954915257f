package io.lockstress.rewrite;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * The class through which a rewritten one makes an access with another strength. Its methods take
 * what the replaced instruction found on the stack, and its handles and offsets are constants, so
 * the JIT compiles each call to the bare access.
 */
final class Companion {
  private final Type self;
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final GeneratorAdapter initialiser;
  private final Map<Object, String> methods = new HashMap<>();
  private int constants;

  Companion(String of) {
    self = Type.getObjectType(of + "$$Access");
    writer.visit(
        Opcodes.V11,
        Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC,
        self.getInternalName(),
        null,
        "java/lang/Object",
        null);
    initialiser = staticMethod("<clinit>", "()V");
  }

  /** A call of the method for this key, which {@code body} writes the first time. */
  MethodInsnNode method(Object key, String descriptor, Consumer<GeneratorAdapter> body) {
    String name = methods.get(key);
    if (name == null) {
      name = "access" + methods.size();
      methods.put(key, name);
      GeneratorAdapter code = staticMethod(name, descriptor);
      body.accept(code);
      code.returnValue();
      code.endMethod();
    }
    return new MethodInsnNode(Opcodes.INVOKESTATIC, self.getInternalName(), name, descriptor);
  }

  /** Has {@code code} push a value that is worked out once. */
  void pushConstant(GeneratorAdapter code, Type type, Consumer<GeneratorAdapter> value) {
    String name = "constant" + constants++;
    writer.visitField(
        Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, name, type.getDescriptor(), null, null);
    value.accept(initialiser);
    initialiser.putStatic(self, name, type);
    code.getStatic(self, name, type);
  }

  void addTo(Map<String, byte[]> classes) {
    if (!methods.isEmpty()) {
      initialiser.returnValue();
      initialiser.endMethod();
      classes.put(self.getInternalName(), writer.toByteArray());
    }
  }

  static void callStatic(GeneratorAdapter code, String owner, String name, String descriptor) {
    code.visitMethodInsn(Opcodes.INVOKESTATIC, owner, name, descriptor, false);
  }

  static void call(GeneratorAdapter code, String owner, String name, String descriptor) {
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, owner, name, descriptor, false);
  }

  /** Replaces the two values on the stack with whether they are the same. */
  static void compare(GeneratorAdapter code, Type type) {
    Label same = code.newLabel();
    code.ifCmp(type, GeneratorAdapter.EQ, same);
    code.push(false);
    code.returnValue();
    code.mark(same);
    code.push(true);
  }

  private GeneratorAdapter staticMethod(String name, String descriptor) {
    return new GeneratorAdapter(
        writer.visitMethod(Opcodes.ACC_STATIC, name, descriptor, null, null),
        Opcodes.ACC_STATIC,
        name,
        descriptor);
  }
}
