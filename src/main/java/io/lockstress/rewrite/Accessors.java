package io.lockstress.rewrite;

import static java.util.stream.Collectors.joining;

import io.lockstress.subject.ClassPath;
import io.lockstress.subject.Order;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Builds the companion class through which a rewritten class reaches fields and array elements in
 * another order. Its methods take what the replaced instruction found on the stack, and its handles
 * are constants, so the JIT compiles each call to the bare access.
 */
final class Accessors {
  private static final Type HANDLE = Type.getType(VarHandle.class);
  private static final Type HANDLES = Type.getType(MethodHandles.class);
  private static final String LOOKUP = "Ljava/lang/invoke/MethodHandles$Lookup;";

  private final Type self;
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final GeneratorAdapter initialiser;
  private final Map<String, MethodInsnNode> made = new HashMap<>();

  Accessors(String companionOf) {
    self = Type.getObjectType(companionOf + "$$Access");
    writer.visit(
        Opcodes.V11,
        Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC,
        self.getInternalName(),
        null,
        "java/lang/Object",
        null);
    initialiser = staticMethod("<clinit>", "()V");
  }

  MethodInsnNode forField(Site site, Order order, ClassPath.DeclaredField field) {
    Type owner = Type.getObjectType(field.owner().name);
    Type value = Type.getType(field.node().desc);
    boolean isStatic = (field.node().access & Opcodes.ACC_STATIC) != 0;
    return accessor(
        site,
        order,
        owner + field.node().name,
        isStatic ? List.of() : List.of(owner),
        value,
        () -> {
          initialiser.push(owner);
          call(HANDLES, "lookup", "()" + LOOKUP);
          call(HANDLES, "privateLookupIn", "(Ljava/lang/Class;" + LOOKUP + ")" + LOOKUP);
          initialiser.push(owner);
          initialiser.push(field.node().name);
          initialiser.push(value);
          initialiser.visitMethodInsn(
              Opcodes.INVOKEVIRTUAL,
              Type.getType(LOOKUP).getInternalName(),
              isStatic ? "findStaticVarHandle" : "findVarHandle",
              "(Ljava/lang/Class;Ljava/lang/String;Ljava/lang/Class;)" + HANDLE,
              false);
        });
  }

  MethodInsnNode forElement(Site site, Order order) {
    Type array = Type.getType(site.array());
    return accessor(
        site,
        order,
        site.array(),
        List.of(array, Type.INT_TYPE),
        Type.getType(site.array().substring(1)),
        () -> {
          initialiser.push(array);
          call(HANDLES, "arrayElementVarHandle", "(Ljava/lang/Class;)" + HANDLE);
        });
  }

  void addTo(Map<String, byte[]> classes) {
    if (!made.isEmpty()) {
      initialiser.returnValue();
      initialiser.endMethod();
      classes.put(self.getInternalName(), writer.toByteArray());
    }
  }

  private MethodInsnNode accessor(
      Site site,
      Order order,
      String place,
      List<Type> coordinates,
      Type value,
      Runnable pushHandle) {
    String mode = site.methodFor(order, "");
    MethodInsnNode call = made.get(place + mode);
    if (call == null) {
      String name = mode + made.size();
      writer.visitField(
          Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, name, HANDLE.getDescriptor(), null, null);
      pushHandle.run();
      initialiser.putStatic(self, name, HANDLE);
      String parameters = coordinates.stream().map(Type::getDescriptor).collect(joining());
      String descriptor =
          site.operation() == Site.Operation.LOAD
              ? "(" + parameters + ")" + value
              : "(" + parameters + value + ")V";
      GeneratorAdapter body = staticMethod(name, descriptor);
      body.getStatic(self, name, HANDLE);
      body.loadArgs();
      body.visitMethodInsn(
          Opcodes.INVOKEVIRTUAL, HANDLE.getInternalName(), mode, descriptor, false);
      body.returnValue();
      body.endMethod();
      call = new MethodInsnNode(Opcodes.INVOKESTATIC, self.getInternalName(), name, descriptor);
      made.put(place + mode, call);
    }
    return (MethodInsnNode) call.clone(Map.of());
  }

  private void call(Type owner, String name, String descriptor) {
    initialiser.visitMethodInsn(
        Opcodes.INVOKESTATIC, owner.getInternalName(), name, descriptor, false);
  }

  private GeneratorAdapter staticMethod(String name, String descriptor) {
    return new GeneratorAdapter(
        writer.visitMethod(Opcodes.ACC_STATIC, name, descriptor, null, null),
        Opcodes.ACC_STATIC,
        name,
        descriptor);
  }
}
