package io.lockstress.vm.jdk;

import io.lockstress.vm.Boundary;
import io.lockstress.vm.Call;
import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.Klass;
import io.lockstress.vm.MethodInfo;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** Code that passes between a call's own types and arrays of boxes, for reflection and handles. */
final class Invokers {
  private static final Type FORMS = Type.getObjectType(Boundary.GUEST + "Forms");

  /** By the kind of a method handle. */
  private static final int[] OPCODES = {
    Opcodes.NOP,
    Opcodes.GETFIELD,
    Opcodes.GETSTATIC,
    Opcodes.PUTFIELD,
    Opcodes.PUTSTATIC,
    Opcodes.INVOKEVIRTUAL,
    Opcodes.INVOKESTATIC,
    Opcodes.INVOKESPECIAL,
    Opcodes.INVOKESPECIAL,
    Opcodes.INVOKEINTERFACE
  };

  private Invokers() {}

  /** The call's arguments are a member, the kind of a handle, and an array of arguments for it. */
  static Object ofMember(Call call, boolean basic) {
    Object member = call.get(0, Object.class);
    int kind = call.get(1, Integer.class);
    Klass owner = member instanceof FieldInfo field ? field.owner() : ((MethodInfo) member).owner();
    int values = member instanceof MethodInfo code ? Type.getArgumentCount(code.node().desc) : 0;
    MethodInfo invoker =
        call.vm
            .classes()
            .generate(
                List.of(member, kind, basic),
                owner,
                name ->
                    Generated.withMethod(
                        name,
                        "([Ljava/lang/Object;)Ljava/lang/Object;",
                        values,
                        code -> useMember(code, owner.type(), member, kind, basic)));
    return call.redirect(invoker, List.of(call.value(2)));
  }

  private static void useMember(
      GeneratorAdapter code, Type owner, Object member, int kind, boolean basic) {
    int opcode = OPCODES[kind];
    boolean writes = opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC;
    Type type =
        member instanceof FieldInfo field
            ? writes
                ? Type.getMethodType(Type.VOID_TYPE, field.type())
                : Type.getMethodType(field.type())
            : Type.getMethodType(((MethodInfo) member).node().desc);
    List<Type> parameters = new ArrayList<>(List.of(type.getArgumentTypes()));
    if (kind == Opcodes.H_NEWINVOKESPECIAL) {
      code.newInstance(owner);
      code.dup();
    } else if (opcode != Opcodes.INVOKESTATIC
        && opcode != Opcodes.GETSTATIC
        && opcode != Opcodes.PUTSTATIC) {
      parameters.add(0, owner);
    }
    for (int index = 0; index < parameters.size(); index++) {
      code.loadArg(0);
      code.push(index);
      code.arrayLoad(Generated.OBJECT);
      Generated.convert(code, Generated.OBJECT, erased(parameters.get(index), basic));
    }
    if (member instanceof MethodInfo method) {
      code.visitMethodInsn(
          opcode, owner.getInternalName(), method.name(), method.node().desc, false);
    } else if (member instanceof FieldInfo field) {
      code.visitFieldInsn(opcode, owner.getInternalName(), field.name(), field.node().desc);
    }
    Type result = kind == Opcodes.H_NEWINVOKESPECIAL ? owner : type.getReturnType();
    Generated.convert(code, erased(result, basic), Generated.OBJECT);
  }

  /** References need no cast, since the JDK has checked them. */
  private static Type erased(Type type, boolean basic) {
    return type.getSort() >= Type.ARRAY
        ? Generated.OBJECT
        : basic && type.getSize() == 1 && type.getSort() < Type.INT ? Type.INT_TYPE : type;
  }

  /** For {@code invoke}, {@code invokeExact} and {@code invokeBasic} of a method handle. */
  static Object ofHandle(Call call) {
    String descriptor = "(" + Generated.OBJECT.getDescriptor() + call.descriptor.substring(1);
    return call.redirect(
        call.vm
            .classes()
            .generate(
                List.of(call.name, call.descriptor),
                call.caller(),
                name -> Generated.withMethod(name, descriptor, code -> callHandle(code, call))));
  }

  private static void callHandle(GeneratorAdapter code, Call call) {
    code.loadArg(0);
    if (!call.name.equals("invokeBasic")) {
      Generated.pushTypes(code, Type.getMethodType(call.descriptor));
      code.push(call.name.equals("invokeExact"));
      String handle = "java.lang.invoke.MethodHandle";
      code.invokeStatic(
          FORMS, Method.getMethod(handle + " fitted(" + handle + ", Class[], boolean)"));
    }
    Generated.pushArray(
        code,
        Generated.OBJECT,
        call.count() - 1,
        index -> {
          code.loadArg(index + 1);
          Generated.convert(code, erased(call.type(index + 1), true), Generated.OBJECT);
        });
    code.invokeStatic(FORMS, Method.getMethod("Object call(Object, Object[])"));
    Generated.convert(code, Generated.OBJECT, erased(call.returnType(), true));
  }
}
