package io.lockstress.subject;

import java.lang.invoke.MethodType;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A piece of a {@link Script}, which becomes bytecode for the engines and source for an export. A
 * value is widened, boxed or cast wherever another type is wanted.
 */
public sealed interface Code {
  Type OBJECT = Type.getType(Object.class);

  /** Void for a statement. */
  default Type type() {
    return Type.VOID_TYPE;
  }

  /**
   * Null, a string, a class as its {@link Type}, or a boxed value that stands for its primitive.
   */
  record Literal(@Nullable Object value) implements Code {
    @Override
    public Type type() {
      if (value == null) {
        return OBJECT;
      }
      return Type.getType(
          value instanceof Type
              ? Class.class
              : MethodType.methodType(value.getClass()).unwrap().returnType());
    }
  }

  /** A parameter of the method that the code is in. */
  record Parameter(int index, @Override Type type) implements Code {}

  /** A field of the test. */
  record Field(String name, @Override Type type) implements Code {}

  /** A static field. */
  record Constant(Type owner, String name, @Override Type type) implements Code {}

  /** A new object. */
  record New(@Override Type type, MethodNode constructor, List<Code> arguments) implements Code {}

  /** A call. With no receiver, the method is static or is the test's own. */
  record Call(@Nullable Code receiver, ClassNode owner, MethodNode method, List<Code> arguments)
      implements Code {
    @Override
    public Type type() {
      return Type.getReturnType(method.desc);
    }

    public boolean isStatic() {
      return (method.access & Opcodes.ACC_STATIC) != 0;
    }
  }

  /** A store to a field of the test. */
  record Assign(Field field, Code value) implements Code {}

  /** Steps in order. Its value is that of the last. */
  record Block(List<Code> steps) implements Code {
    @Override
    public Type type() {
      return steps.isEmpty() ? Type.VOID_TYPE : steps.get(steps.size() - 1).type();
    }
  }

  /** Runs the handler if the body throws anything. */
  record Attempt(Code body, Code handler) implements Code {}

  /** In a handler, what was thrown. */
  record Thrown() implements Code {
    @Override
    public Type type() {
      return Type.getType(Throwable.class);
    }
  }

  /** Runs the case with that index, or else nothing. */
  record Switch(Code index, List<Code> cases) implements Code {}

  /** Code as it is, and any other value as a literal. */
  static List<Code> listOf(@Nullable Object... values) {
    return Arrays.stream(values)
        .map(value -> value instanceof Code code ? code : new Literal(value))
        .toList();
  }

  static Code block(@Nullable Object... steps) {
    return new Block(listOf(steps));
  }

  /** The primitive type that a class boxes, if it is a box. */
  static Optional<Type> primitiveOf(Type box) {
    return Stream.of(
            Boolean.class,
            Character.class,
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class)
        .filter(type -> Type.getType(type).equals(box))
        .map(type -> Type.getType(MethodType.methodType(type).unwrap().returnType()))
        .findFirst();
  }
}
