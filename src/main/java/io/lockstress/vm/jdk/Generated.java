package io.lockstress.vm.jdk;

import io.lockstress.vm.Values;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.ClassNode;

/** Writes the small classes that a JVM would spin at run time. They are only interpreted. */
final class Generated {
  static final Type OBJECT = Type.getType(Object.class);
  static final Type STRING = Type.getType(String.class);

  static final String FIRST_METHOD = "call";
  static final List<Type> PRIMITIVES =
      "ZBSCIJFDV".chars().mapToObj(letter -> Type.getType(Character.toString(letter))).toList();
  private static final List<String> BOXES =
      List.of("Boolean", "Byte", "Short", "Character", "Integer", "Long", "Float", "Double");

  private Generated() {}

  /** A class whose first method is static, and has this body. */
  static ClassNode withMethod(String name, String descriptor, Consumer<GeneratorAdapter> body) {
    return withMethod(name, descriptor, 0, body);
  }

  /** The same, with room on the stack for that many more values. */
  static ClassNode withMethod(
      String name, String descriptor, int values, Consumer<GeneratorAdapter> body) {
    ClassNode type = new ClassNode();
    type.visit(
        Opcodes.V11,
        Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC,
        name,
        null,
        OBJECT.getInternalName(),
        null);
    method(type, Opcodes.ACC_STATIC, FIRST_METHOD, descriptor, body);
    type.methods.get(0).maxStack += 2 * values;
    return type;
  }

  static void method(
      ClassNode type, int access, String name, String descriptor, Consumer<GeneratorAdapter> body) {
    GeneratorAdapter code =
        new GeneratorAdapter(
            type.visitMethod(access, name, descriptor, null, null), access, name, descriptor);
    body.accept(code);
    code.returnValue();
    // Enough for every argument and every field to be wide and on the stack at once.
    int slots = 2 * (Type.getArgumentCount(descriptor) + type.fields.size()) + 16;
    code.visitMaxs(slots, slots);
  }

  static void pushArray(GeneratorAdapter code, Type element, int length, IntConsumer push) {
    code.push(length);
    code.newArray(element);
    for (int index = 0; index < length; index++) {
      code.dup();
      code.push(index);
      push.accept(index);
      code.arrayStore(OBJECT);
    }
  }

  /** The classes of a method's result, and then of its parameters. */
  static void pushTypes(GeneratorAdapter code, Type method) {
    Type[] parameters = method.getArgumentTypes();
    // The interpreter, unlike a JVM, takes a primitive type as a constant.
    pushArray(
        code,
        Type.getType(Class.class),
        1 + parameters.length,
        index -> code.visitLdcInsn(index == 0 ? method.getReturnType() : parameters[index - 1]));
  }

  /** Turns the value on the stack into another type, as a method handle does. */
  static void convert(GeneratorAdapter code, Type from, Type to) {
    if (to.getSize() == 0 || from.equals(to)) {
      return;
    }
    int box = BOXES.indexOf(from.getClassName().replace("java.lang.", ""));
    if (from.getSize() == 0) {
      code.visitInsn(Opcodes.ACONST_NULL);
    } else if (Values.isPrimitive(from) && Values.isPrimitive(to)) {
      code.cast(from, to);
    } else if (Values.isPrimitive(from)) {
      code.valueOf(from);
    } else if (Values.isPrimitive(to) && box >= 0) {
      code.unbox(PRIMITIVES.get(box));
      code.cast(PRIMITIVES.get(box), to);
    } else if (Values.isPrimitive(to)) {
      code.unbox(to);
    } else {
      code.checkCast(to);
    }
  }
}
