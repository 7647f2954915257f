package io.lockstress.vm.jdk;

import io.lockstress.vm.Boundary;
import io.lockstress.vm.Klass;
import java.lang.invoke.MethodType;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Call sites and constants that the JDK's own code links. That runs once, as an initialiser. */
record Bootstraps(String name, Klass caller) {
  private static final String LINKED = "linked";
  private static final String INVOKE = "java/lang/invoke/";
  private static final Type HANDLE = Type.getObjectType(INVOKE + "MethodHandle");
  private static final Type SITE = Type.getObjectType(INVOKE + "CallSite");

  ClassNode callSite(InvokeDynamicInsnNode site) {
    return write(
        site.desc,
        code -> bootstrap(code, SITE, site.bsm, site.name, site.desc, List.of(site.bsmArgs)),
        code -> {
          code.invokeVirtual(SITE, new Method("getTarget", HANDLE, new Type[0]));
          code.loadArgs();
          code.invokeVirtual(HANDLE, new Method("invokeExact", site.desc));
        });
  }

  ClassNode constant(Object constant) {
    Type type = typeOf(constant);
    return write(
        Type.getMethodDescriptor(type),
        code -> compute(code, constant),
        code -> Generated.convert(code, Generated.OBJECT, type));
  }

  private ClassNode write(
      String descriptor, Consumer<GeneratorAdapter> link, Consumer<GeneratorAdapter> use) {
    Type self = Type.getObjectType(name);
    ClassNode made =
        Generated.withMethod(
            name,
            descriptor,
            code -> {
              code.getStatic(self, LINKED, Generated.OBJECT);
              use.accept(code);
            });
    made.visitField(Opcodes.ACC_STATIC, LINKED, Generated.OBJECT.getDescriptor(), null, null);
    Generated.method(
        made,
        Opcodes.ACC_STATIC,
        "<clinit>",
        "()V",
        link.andThen(code -> code.putStatic(self, LINKED, Generated.OBJECT)));
    return made;
  }

  private void compute(GeneratorAdapter code, Object constant) {
    if (constant instanceof ConstantDynamic dynamic) {
      Object[] arguments = new Object[dynamic.getBootstrapMethodArgumentCount()];
      Arrays.setAll(arguments, dynamic::getBootstrapMethodArgument);
      bootstrap(
          code,
          typeOf(dynamic),
          dynamic.getBootstrapMethod(),
          dynamic.getName(),
          dynamic.getDescriptor(),
          List.of(arguments));
    } else if (constant instanceof Handle handle) {
      code.visitLdcInsn(caller.type());
      code.push(handle.getTag());
      code.visitLdcInsn(Type.getObjectType(handle.getOwner()));
      code.push(handle.getName());
      code.visitLdcInsn(Type.getType(handle.getDesc()));
      code.invokeStatic(
          Type.getObjectType(INVOKE + "MethodHandleNatives"),
          Method.getMethod(
              "java.lang.invoke.MethodHandle linkMethodHandleConstant(Class, int, Class, String,"
                  + " Object)"));
    } else {
      Generated.pushTypes(code, (Type) constant);
      code.invokeStatic(
          Type.getObjectType(Boundary.GUEST + "Forms"),
          Method.getMethod("java.lang.invoke.MethodType typeOf(Class[])"));
    }
  }

  private void bootstrap(
      GeneratorAdapter code, Type result, Handle method, String of, String type, List<?> given) {
    code.visitLdcInsn(result);
    code.visitLdcInsn(method);
    code.push(of);
    code.visitLdcInsn(Type.getType(type));
    Generated.pushArray(
        code,
        Generated.OBJECT,
        given.size(),
        index -> {
          code.visitLdcInsn(given.get(index));
          Generated.convert(code, typeOf(given.get(index)), Generated.OBJECT);
        });
    code.visitLdcInsn(caller.type());
    code.invokeStatic(
        Type.getObjectType(INVOKE + "BootstrapMethodInvoker"),
        Method.getMethod(
            "Object invoke(Class, java.lang.invoke.MethodHandle, String, Object, Object, Class)"));
  }

  private static Type typeOf(Object constant) {
    return constant instanceof ConstantDynamic dynamic
        ? Type.getType(dynamic.getDescriptor())
        : constant instanceof Number
            ? Type.getType(MethodType.methodType(constant.getClass()).unwrap().returnType())
            : Generated.OBJECT;
  }
}
