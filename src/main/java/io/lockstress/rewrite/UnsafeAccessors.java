package io.lockstress.rewrite;

import static io.lockstress.rewrite.Callee.INTERNAL_UNSAFE;

import io.lockstress.vm.Span;
import java.util.List;
import java.util.Locale;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Gives a call of an atomic, an updater or {@code Unsafe} a strength that its own class lacks. All
 * of them come down to an object and an offset, and the JDK's internal {@code Unsafe} has every
 * strength for those.
 */
record UnsafeAccessors(Companion companion) {
  private static final Type UNSAFE = Type.getObjectType(INTERNAL_UNSAFE);
  private static final Type OBJECT = Type.getType(Object.class);
  private static final String PLACE = "(" + OBJECT + "J";

  MethodInsnNode forCall(Callee callee, Strength strength, MethodInsnNode call) {
    return companion.method(
        List.of(callee, strength, call.desc),
        "(L" + callee.owner() + ";" + call.desc.substring(1),
        code -> {
          if (callee.route() == Site.Route.UNSAFE && callee.strength() == Strength.PLAIN) {
            keepIfMisaligned(code, callee, call);
          }
          pushUnsafe(code);
          pushPlace(code, callee);
          access(code, callee, strength);
        });
  }

  /** An ordered access to such an address can crash the JVM. */
  private static void keepIfMisaligned(GeneratorAdapter code, Callee callee, MethodInsnNode call) {
    long bytes = Span.sizeOf(typeOf(callee.type()));
    Label aligned = code.newLabel();
    code.loadArg(2);
    code.push(bytes - 1);
    code.math(GeneratorAdapter.AND, Type.LONG_TYPE);
    code.cast(Type.LONG_TYPE, Type.INT_TYPE);
    code.ifZCmp(GeneratorAdapter.EQ, aligned);
    code.loadArgs();
    Companion.call(code, call.owner, call.name, call.desc);
    code.returnValue();
    code.mark(aligned);
  }

  private void pushPlace(GeneratorAdapter code, Callee callee) {
    String owner = callee.owner();
    if (callee.route() == Site.Route.UNSAFE) {
      code.loadArgs(1, 2);
    } else if (callee.route() == Site.Route.UPDATER) {
      pushNonNull(code, 1);
      String simple = owner.substring(owner.lastIndexOf('/') + 1);
      pushField(
          code,
          owner + "$" + (simple.contains("Long") ? "CASUpdater" : simple + "Impl"),
          "offset",
          "Long");
    } else if (owner.endsWith("Array")) {
      pushField(code, owner, "array", "Reference");
      code.loadArg(1);
      code.loadArg(0);
      Companion.call(code, owner, "length", "()I");
      Companion.callStatic(code, "java/util/Objects", "checkIndex", "(II)I");
      code.cast(Type.INT_TYPE, Type.LONG_TYPE);
      String layout =
          "ARRAY_" + typeNameOf(callee).replace("Reference", "Object").toUpperCase(Locale.ROOT);
      combineWith(code, layout + "_INDEX_SCALE", GeneratorAdapter.MUL);
      combineWith(code, layout + "_BASE_OFFSET", GeneratorAdapter.ADD);
    } else {
      pushNonNull(code, 0);
      pushOffset(code, owner, "value");
    }
  }

  /** The internal class changed the type of these constants, and the public one did not. */
  private static void combineWith(GeneratorAdapter code, String constant, int operation) {
    code.getStatic(Type.getObjectType("sun/misc/Unsafe"), constant, Type.INT_TYPE);
    code.cast(Type.INT_TYPE, Type.LONG_TYPE);
    code.math(operation, Type.LONG_TYPE);
  }

  private static void pushNonNull(GeneratorAdapter code, int argument) {
    code.loadArg(argument);
    Companion.callStatic(code, "java/util/Objects", "requireNonNull", "(" + OBJECT + ")" + OBJECT);
  }

  /** A private field of the receiver. */
  private void pushField(GeneratorAdapter code, String owner, String field, String typeName) {
    pushUnsafe(code);
    pushNonNull(code, 0);
    pushOffset(code, owner, field);
    Companion.call(code, INTERNAL_UNSAFE, "get" + typeName, PLACE + ")" + typeOf(typeName));
  }

  private void pushOffset(GeneratorAdapter code, String owner, String field) {
    companion.pushConstant(
        code,
        Type.LONG_TYPE,
        once -> {
          pushUnsafe(once);
          once.push(owner.replace('/', '.'));
          Companion.callStatic(
              once, "java/lang/Class", "forName", "(Ljava/lang/String;)Ljava/lang/Class;");
          once.push(field);
          Companion.call(
              once, INTERNAL_UNSAFE, "objectFieldOffset", "(Ljava/lang/Class;Ljava/lang/String;)J");
        });
  }

  private static void pushUnsafe(GeneratorAdapter code) {
    Companion.callStatic(code, INTERNAL_UNSAFE, "getUnsafe", "()" + UNSAFE);
  }

  private static void access(GeneratorAdapter code, Callee callee, Strength strength) {
    Type value = typeOf(typeNameOf(callee));
    String verb = callee.primitive();
    int operands = verb.equals("get") ? 0 : verb.contains("ompareAnd") ? 2 : 1;
    Type result =
        verb.equals("set") ? Type.VOID_TYPE : verb.startsWith("weak") ? Type.BOOLEAN_TYPE : value;
    pushOperands(code, callee, value, operands);
    Companion.call(
        code,
        INTERNAL_UNSAFE,
        new Callee(INTERNAL_UNSAFE, Site.Route.UNSAFE, verb, typeNameOf(callee), strength)
            .sibling(strength)
            .orElseThrow(),
        PLACE + value.getDescriptor().repeat(operands) + ")" + result);
    if (callee.verb().equals(Callee.COMPARE_AND_SET)) {
      code.loadArg(code.getArgumentTypes().length - 2);
      Companion.compare(code, value);
    } else if (callee.verb().endsWith("AndGet")) {
      pushOperands(code, callee, value, operands);
      code.math(GeneratorAdapter.ADD, value);
    }
  }

  private static void pushOperands(GeneratorAdapter code, Callee callee, Type value, int operands) {
    if (callee.verb().contains("crement")) {
      code.push(callee.verb().contains("ecrement") ? -1 : 1);
      code.cast(Type.INT_TYPE, value);
    } else {
      code.loadArgs(code.getArgumentTypes().length - operands, operands);
    }
  }

  /** An {@code AtomicBoolean} holds an int. */
  private static String typeNameOf(Callee callee) {
    if (!callee.type().isEmpty()) {
      return callee.type();
    }
    return callee.owner().contains("Long")
        ? "Long"
        : callee.owner().contains("Reference") ? "Reference" : "Int";
  }

  private static Type typeOf(String name) {
    return switch (name) {
      case "Reference" -> OBJECT;
      case "Long" -> Type.LONG_TYPE;
      case "Boolean" -> Type.BOOLEAN_TYPE;
      default -> Type.getType(name.substring(0, 1));
    };
  }
}
