package io.lockstress.rewrite;

import static java.util.stream.Collectors.joining;

import io.lockstress.subject.ClassPath;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.MethodInsnNode;

/** Accesses that get another strength from a {@code VarHandle}. */
record HandleAccessors(Companion companion) {
  private static final Type HANDLE = Type.getType(VarHandle.class);
  private static final Type OBJECT = Type.getType(Object.class);
  private static final String HANDLES = "java/lang/invoke/MethodHandles";
  private static final Type LOOKUP = Type.getObjectType(HANDLES + "$Lookup");

  MethodInsnNode forField(Site site, Strength strength, ClassPath.DeclaredField field) {
    Type owner = Type.getObjectType(field.owner().name);
    Type value = Type.getType(field.node().desc);
    boolean isStatic = (field.node().access & Opcodes.ACC_STATIC) != 0;
    return accessor(
        site,
        strength,
        owner + field.node().name,
        isStatic ? List.of() : List.of(owner),
        value,
        code -> {
          code.push(owner);
          Companion.callStatic(code, HANDLES, "lookup", "()" + LOOKUP);
          Companion.callStatic(
              code, HANDLES, "privateLookupIn", "(Ljava/lang/Class;" + LOOKUP + ")" + LOOKUP);
          code.push(owner);
          code.push(field.node().name);
          code.push(value);
          Companion.call(
              code,
              LOOKUP.getInternalName(),
              isStatic ? "findStaticVarHandle" : "findVarHandle",
              "(Ljava/lang/Class;Ljava/lang/String;Ljava/lang/Class;)" + HANDLE);
        });
  }

  MethodInsnNode forElement(Site site, Strength strength) {
    Type array = Type.getType(site.array());
    return accessor(
        site,
        strength,
        site.array(),
        List.of(array, Type.INT_TYPE),
        Type.getType(site.array().substring(1)),
        code -> {
          code.push(array);
          Companion.callStatic(
              code, HANDLES, "arrayElementVarHandle", "(Ljava/lang/Class;)" + HANDLE);
        });
  }

  /** The variable may be wider than the call's arguments, so a number comes back as a long. */
  MethodInsnNode forCompareAndSet(String exchange, MethodInsnNode call) {
    List<Type> arguments =
        Stream.of(Type.getArgumentTypes(call.desc))
            .map(type -> type.getSort() >= Type.ARRAY ? OBJECT : type)
            .toList();
    Type expected = arguments.get(arguments.size() - 2);
    Type found =
        expected.equals(OBJECT) || expected.equals(Type.BOOLEAN_TYPE) ? expected : Type.LONG_TYPE;
    String parameters = descriptorOf(arguments);
    return companion.method(
        exchange + call.desc,
        "(" + HANDLE + parameters + ")" + Type.getReturnType(call.desc),
        code -> {
          code.loadArgs();
          Companion.call(code, Callee.VAR_HANDLE, exchange, "(" + parameters + ")" + found);
          code.loadArg(arguments.size() - 1);
          code.cast(expected, found);
          Companion.compare(code, found);
        });
  }

  private MethodInsnNode accessor(
      Site site,
      Strength strength,
      String place,
      List<Type> coordinates,
      Type value,
      Consumer<GeneratorAdapter> handle) {
    String mode = site.callee().onAHandle(strength).orElseThrow();
    String descriptor =
        "("
            + descriptorOf(coordinates)
            + (site.operation() == Site.Operation.LOAD ? ")" + value : value + ")V");
    return companion.method(
        place + mode,
        descriptor,
        code -> {
          companion.pushConstant(code, HANDLE, handle);
          code.loadArgs();
          Companion.call(code, Callee.VAR_HANDLE, mode, descriptor);
        });
  }

  private static String descriptorOf(List<Type> types) {
    return types.stream().map(Type::getDescriptor).collect(joining());
  }
}
