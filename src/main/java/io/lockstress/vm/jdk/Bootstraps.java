package io.lockstress.vm.jdk;

import io.lockstress.vm.Boundary;
import io.lockstress.vm.Trap;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** A call site with a library's own bootstrap method, which runs once, as an initialiser does. */
final class Bootstraps {
  private static final String TARGET = "target";
  private static final Type HANDLE = Type.getObjectType("java/lang/invoke/MethodHandle");

  private Bootstraps() {}

  static ClassNode write(String name, InvokeDynamicInsnNode site) {
    if (site.bsm.getTag() != Opcodes.H_INVOKESTATIC
        || Type.getArgumentCount(site.bsm.getDesc()) != 3
        || site.bsmArgs.length > 0) {
      throw new Trap.Unsupported(
          "invokedynamic through " + site.bsm.getOwner().replace('/', '.') + " has no model");
    }
    Type self = Type.getObjectType(name);
    ClassNode made =
        Generated.withMethod(
            name,
            site.desc,
            code -> {
              code.getStatic(self, TARGET, HANDLE);
              code.loadArgs();
              code.invokeVirtual(HANDLE, new Method("invoke", site.desc));
            });
    made.visitField(Opcodes.ACC_STATIC, TARGET, HANDLE.getDescriptor(), null, null);
    Generated.method(made, Opcodes.ACC_STATIC, "<clinit>", "()V", code -> link(code, self, site));
    return made;
  }

  private static void link(GeneratorAdapter code, Type self, InvokeDynamicInsnNode site) {
    Type owner = Type.getObjectType(site.bsm.getOwner());
    code.push(owner);
    code.invokeStatic(
        Type.getObjectType(Boundary.GUEST + "Handles"),
        Method.getMethod("java.lang.invoke.MethodHandles$Lookup lookupIn(Class)"));
    code.push(site.name);
    code.push(site.desc);
    code.visitInsn(Opcodes.ACONST_NULL);
    code.invokeStatic(
        Type.getObjectType("java/lang/invoke/MethodType"),
        Method.getMethod(
            "java.lang.invoke.MethodType fromMethodDescriptorString(String, ClassLoader)"));
    code.invokeStatic(owner, new Method(site.bsm.getName(), site.bsm.getDesc()));
    code.invokeVirtual(
        Type.getObjectType("java/lang/invoke/CallSite"),
        new Method("getTarget", HANDLE, new Type[0]));
    code.putStatic(self, TARGET, HANDLE);
  }
}
