package io.lockstress.explore;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;

import java.lang.invoke.ConstantCallSite;
import java.util.Base64;
import java.util.function.Consumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** Class files for subjects to define, which are on no class path. */
final class ClassFiles {
  private static final Type PART = Type.getObjectType("Part");
  private static final String LOOKUP = "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;";

  private static final String LINK =
      "Object link(Object, Object, Object, java.lang.invoke.MethodHandle)";

  private ClassFiles() {}

  /** The declarations of constants that hold them in Base64. */
  static String asConstants() {
    return "static final String PLUGIN = \"%s\", PART = \"%s\", DYNAMIC = \"%s\", OLD = \"%s\", HIDDEN = \"%s\";"
        .formatted(
            write("Plugin", Opcodes.V11, ClassFiles::plugin),
            write("Part", Opcodes.V11, ClassFiles::part),
            write("Dynamic", Opcodes.V11, type -> run(type, ClassFiles::dynamic)),
            write("Old", Opcodes.V1_2, type -> run(type, ClassFiles::subroutine)),
            write("unpackaged/Hidden", Opcodes.V11, type -> run(type, code -> code.push("hid"))));
  }

  /** Its {@code toString} counts its calls in a static field of {@code Part}. */
  private static void plugin(ClassWriter type) {
    type.visitField(0, "part", PART.getDescriptor(), null, null);

    method(
        type,
        ACC_PUBLIC,
        "void <init>()",
        code -> {
          code.loadThis();
          code.invokeConstructor(Type.getType(Object.class), Method.getMethod("void <init>()"));
        });
    method(
        type,
        ACC_PUBLIC,
        "String toString()",
        code -> {
          code.getStatic(PART, "calls", Type.INT_TYPE);
          code.push(1);
          code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
          code.dup();
          code.putStatic(PART, "calls", Type.INT_TYPE);
          code.invokeStatic(Type.getType(String.class), Method.getMethod("String valueOf(int)"));
        });
  }

  private static void part(ClassWriter type) {
    type.visitField(ACC_STATIC, "calls", "I", null, null);
    method(
        type,
        ACC_STATIC,
        "void <clinit>()",
        code -> {
          code.push(10);
          code.putStatic(PART, "calls", Type.INT_TYPE);
        });
  }

  /** A dynamic constant whose bootstrap method calls a handle, at a call site with its own. */
  private static void dynamic(GeneratorAdapter code) {
    String handle = "Ljava/lang/invoke/MethodHandle;";
    code.visitLdcInsn(
        new ConstantDynamic(
            "most",
            "J",
            staticHandle(
                "java/lang/invoke/ConstantBootstraps",
                "invoke",
                LOOKUP + "Ljava/lang/Class;" + handle + "[Ljava/lang/Object;)Ljava/lang/Object;"),
            staticHandle("java/lang/Math", "max", "(JJ)J"),
            3L,
            4));
    code.invokeDynamic(
        "print",
        "(J)Ljava/lang/String;",
        staticHandle("Dynamic", "link", Method.getMethod(LINK).getDescriptor()),
        staticHandle("java/lang/Long", "toBinaryString", "(J)Ljava/lang/String;"));
  }

  private static void link(GeneratorAdapter code) {
    Type site = Type.getType(ConstantCallSite.class);
    code.newInstance(site);
    code.dup();
    code.loadArg(3);
    code.invokeConstructor(site, Method.getMethod("void <init>(java.lang.invoke.MethodHandle)"));
  }

  private static void subroutine(GeneratorAdapter code) {
    Label start = new Label();
    Label twice = new Label();
    code.goTo(start);
    code.mark(twice);
    code.visitVarInsn(Opcodes.ASTORE, 1);
    code.visitIincInsn(0, 2);
    code.visitVarInsn(Opcodes.RET, 1);
    code.mark(start);
    code.push(1);
    code.visitVarInsn(Opcodes.ISTORE, 0);
    code.visitJumpInsn(Opcodes.JSR, twice);
    code.visitJumpInsn(Opcodes.JSR, twice);
    code.visitVarInsn(Opcodes.ILOAD, 0);
    code.invokeStatic(Type.getType(String.class), Method.getMethod("String valueOf(int)"));
  }

  private static Handle staticHandle(String owner, String name, String descriptor) {
    return new Handle(Opcodes.H_INVOKESTATIC, owner, name, descriptor, false);
  }

  private static void run(ClassWriter type, Consumer<GeneratorAdapter> body) {
    method(type, ACC_PUBLIC | ACC_STATIC, "String run()", body);
    method(type, ACC_STATIC, LINK, ClassFiles::link);
  }

  private static void method(
      ClassWriter type, int access, String signature, Consumer<GeneratorAdapter> body) {
    GeneratorAdapter code =
        new GeneratorAdapter(access, Method.getMethod(signature), null, null, type);
    body.accept(code);
    code.returnValue();
    code.endMethod();
  }

  private static String write(String name, int version, Consumer<ClassWriter> members) {
    ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.visit(version, ACC_PUBLIC, name, null, "java/lang/Object", null);
    members.accept(type);
    return Base64.getEncoder().encodeToString(type.toByteArray());
  }
}
