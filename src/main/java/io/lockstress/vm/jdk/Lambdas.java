package io.lockstress.vm.jdk;

import io.lockstress.vm.Klass;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.SerializedLambda;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** The class of a lambda or a method reference, as HotSpot makes it. */
final class Lambdas {
  private static final String ONLY = "only";

  /** Where the alternate factory's flags are, among the bootstrap's arguments. */
  private static final int FLAGS = 3;

  private final InvokeDynamicInsnNode site;
  private final Type self;
  private final Type[] captured;

  private Lambdas(String name, InvokeDynamicInsnNode site) {
    this.site = site;
    self = Type.getObjectType(name);
    captured = Type.getArgumentTypes(site.desc);
  }

  static ClassNode write(String name, Klass caller, InvokeDynamicInsnNode site) {
    return new Lambdas(name, site).write(caller);
  }

  private ClassNode write(Klass caller) {
    ClassNode made = Generated.withMethod(self.getInternalName(), site.desc, this::capture);
    made.interfaces.add(Type.getReturnType(site.desc).getInternalName());
    for (int index = 0; index < captured.length; index++) {
      made.visitField(
          Opcodes.ACC_FINAL, "captured" + index, captured[index].getDescriptor(), null, null);
    }
    Generated.method(made, Opcodes.ACC_PRIVATE, "<init>", "()V", code -> {});
    if (captured.length == 0) {
      made.visitField(Opcodes.ACC_STATIC, ONLY, self.getDescriptor(), null, null);
      Generated.method(
          made,
          Opcodes.ACC_STATIC,
          "<clinit>",
          "()V",
          code -> {
            code.newInstance(self);
            code.putStatic(self, ONLY, self);
          });
    }
    for (int index = 0; index < site.bsmArgs.length; index++) {
      if (site.bsmArgs[index] instanceof Type type && (index == 0 || index > FLAGS)) {
        if (type.getSort() == Type.METHOD) {
          Generated.method(
              made, Opcodes.ACC_PUBLIC, site.name, type.getDescriptor(), this::forward);
        } else {
          made.interfaces.add(type.getInternalName());
        }
      }
    }
    if (site.bsmArgs.length > FLAGS
        && ((Integer) site.bsmArgs[FLAGS] & LambdaMetafactory.FLAG_SERIALIZABLE) != 0) {
      made.interfaces.add("java/io/Serializable");
      Generated.method(
          made,
          Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL,
          "writeReplace",
          "()Ljava/lang/Object;",
          code -> serialise(code, caller));
    }
    return made;
  }

  private void serialise(GeneratorAdapter code, Klass caller) {
    Handle target = (Handle) site.bsmArgs[1];
    Type form = Type.getType(SerializedLambda.class);
    code.newInstance(form);
    code.dup();
    Stream.of(
            caller.type(),
            Type.getReturnType(site.desc).getInternalName(),
            site.name,
            site.bsmArgs[0].toString(),
            target.getTag(),
            target.getOwner(),
            target.getName(),
            target.getDesc(),
            site.bsmArgs[2].toString())
        .forEach(code::visitLdcInsn);
    Generated.pushArray(
        code,
        Generated.OBJECT,
        captured.length,
        index -> {
          code.loadThis();
          code.getField(self, "captured" + index, captured[index]);
          Generated.convert(code, captured[index], Generated.OBJECT);
        });
    code.invokeConstructor(
        form,
        Method.getMethod(
            "void <init>(Class, String, String, String, int, String, String, String, String,"
                + " Object[])"));
  }

  private void capture(GeneratorAdapter code) {
    if (captured.length == 0) {
      code.getStatic(self, ONLY, self);
      return;
    }
    code.newInstance(self);
    for (int index = 0; index < captured.length; index++) {
      code.dup();
      code.loadArg(index);
      code.putField(self, "captured" + index, captured[index]);
    }
    // The end of a constructor freezes the fields.
    code.dup();
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, self.getInternalName(), "<init>", "()V", false);
  }

  private void forward(GeneratorAdapter code) {
    Handle target = (Handle) site.bsmArgs[1];
    Type[] instantiated = ((Type) site.bsmArgs[2]).getArgumentTypes();
    Type owner = Type.getObjectType(target.getOwner());
    boolean constructs = target.getTag() == Opcodes.H_NEWINVOKESPECIAL;
    List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    if (constructs) {
      code.newInstance(owner);
      code.dup();
    } else if (target.getTag() != Opcodes.H_INVOKESTATIC) {
      wanted.add(0, owner);
    }
    for (int index = 0; index < captured.length; index++) {
      code.loadThis();
      code.getField(self, "captured" + index, captured[index]);
    }
    for (int index = 0; index < instantiated.length; index++) {
      code.loadArg(index);
      Generated.convert(code, code.getArgumentTypes()[index], instantiated[index]);
      Generated.convert(code, instantiated[index], wanted.get(captured.length + index));
    }
    int opcode =
        switch (target.getTag()) {
          case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
          case Opcodes.H_INVOKESPECIAL, Opcodes.H_NEWINVOKESPECIAL -> Opcodes.INVOKESPECIAL;
          default -> Opcodes.INVOKEVIRTUAL;
        };
    code.visitMethodInsn(opcode, target.getOwner(), target.getName(), target.getDesc(), false);
    Generated.convert(
        code, constructs ? owner : Type.getReturnType(target.getDesc()), code.getReturnType());
  }
}
