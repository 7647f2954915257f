package io.lockstress.explore.vm;

import static java.util.stream.Collectors.toMap;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Lets the host compute pure functions of numbers and text, which have no memory to model. */
final class HostCalls {
  private static final Map<String, Class<?>> PURE =
      Stream.of(
              String.class,
              Math.class,
              StrictMath.class,
              Integer.class,
              Long.class,
              Float.class,
              Double.class,
              Character.class)
          .collect(toMap(Type::getInternalName, type -> type));
  private static final Pattern IMPURE = Pattern.compile("random|getInteger|getLong|<init>");
  private static final Pattern SIMPLE_RESULT =
      Pattern.compile(".*\\)([ZCIJFD]|Ljava/lang/String;)");

  private HostCalls() {}

  static @Nullable Object call(String owner, Call call) {
    Class<?> type = PURE.get(owner);
    if (type == null
        || IMPURE.matcher(call.name).matches()
        || !SIMPLE_RESULT.matcher(call.descriptor).matches()) {
      return null;
    }
    List<Object> arguments = new ArrayList<>();
    for (int argument = 0; argument < call.count(); argument++) {
      Object value =
          type == String.class ? call.run.known(call.value(argument)) : call.value(argument);
      if (!(value instanceof Number) && !(value instanceof String)) {
        return type == String.class && call.name.equals("equals") ? Values.of(false) : null;
      }
      arguments.add(toHost(value, call.type(argument)));
    }
    try {
      MethodType signature = MethodType.fromMethodDescriptorString(call.descriptor, null);
      MethodHandle method =
          signature.parameterCount() == call.count()
              ? MethodHandles.publicLookup().findStatic(type, call.name, signature)
              : MethodHandles.publicLookup().findVirtual(type, call.name, signature);
      return fromHost(method.invokeWithArguments(arguments));
    } catch (ReflectiveOperationException notPublic) {
      return null;
    } catch (Throwable thrown) {
      throw new Halt.Raise(thrown.getClass());
    }
  }

  private static Object toHost(Object value, Type type) {
    return switch (type.getSort()) {
      case Type.BOOLEAN -> (Object) !value.equals(0);
      case Type.CHAR -> (Object) (char) ((Number) value).intValue();
      case Type.BYTE -> (Object) ((Number) value).byteValue();
      case Type.SHORT -> (Object) ((Number) value).shortValue();
      default -> value;
    };
  }

  private static Object fromHost(Object value) {
    if (value instanceof Boolean truth) {
      return Values.of(truth);
    }
    return value instanceof Character letter ? (Object) (int) letter : value;
  }
}
