package io.lockstress.vm.jdk;

import io.lockstress.vm.Intrinsic;
import io.lockstress.vm.Klass;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.PrivateMemory;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Values;
import io.lockstress.vm.Vm;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's methods that have an {@link Intrinsic}. Most work on text, where ordinary code spends
 * much of its time. They run the host's own method on strings that {@linkplain Ref#text carry their
 * text}, and make such strings. A call that would throw is left to the bytecode.
 */
final class Intrinsics {
  /** Specifiers that no locale changes. */
  private static final Pattern PLAIN_FORMAT = Pattern.compile("(?:[^%]++|%-?\\d{0,3}s|%%)*+");

  /** A method of a string, with up to two numbers. It returns null if it would throw. */
  private interface WithNumbers {
    @Nullable Object apply(String text, int one, int other);
  }

  private Intrinsics() {}

  static @Nullable Intrinsic of(Vm vm, MethodInfo method) {
    Klass owner = method.owner();
    return switch (owner.name()) {
      case "java/lang/System" -> method.name().equals("arraycopy") ? Intrinsics::copy : null;
      case "java/lang/String" -> ofString(headOf(method));
      case "java/lang/StringBuilder" -> ofBuilder(new Builders(vm, owner), headOf(method));
      case "java/lang/Long", "java/lang/Integer" -> ofNumber(headOf(method));
      default -> null;
    };
  }

  /** Its name and parameters, without the package of a class. */
  private static String headOf(MethodInfo method) {
    String descriptor = method.node().desc;
    return method.name()
        + descriptor.substring(0, descriptor.indexOf(')') + 1).replace("java/lang/", "");
  }

  private static @Nullable Intrinsic ofString(String head) {
    return switch (head) {
      case "length()" -> withNumbers(0, (text, one, other) -> text.length());
      case "hashCode()" -> withNumbers(0, (text, one, other) -> text.hashCode());
      case "isEmpty()" -> withNumbers(0, (text, one, other) -> Values.of(text.isEmpty()));
      case "charAt(I)" ->
          withNumbers(
              1, (text, at, other) -> at >= 0 && at < text.length() ? (int) text.charAt(at) : null);
      case "indexOf(II)" -> withNumbers(2, String::indexOf);
      case "substring(II)" ->
          withNumbers(
              2,
              (text, start, end) ->
                  0 <= start && start <= end && end <= text.length()
                      ? text.substring(start, end)
                      : null);
      case "equals(LObject;)" -> withText((text, other) -> Values.of(text.equals(other)));
      case "startsWith(LString;)" -> withText((text, other) -> Values.of(text.startsWith(other)));
      case "indexOf(LString;)" -> withText(String::indexOf);
      case "compareTo(LString;)" -> withText(String::compareTo);
      case "format(LString;[LObject;)" -> Intrinsics::format;
      default -> null;
    };
  }

  private static @Nullable Intrinsic ofBuilder(Builders builders, String head) {
    return switch (head) {
      case "append(LString;)" ->
          (memory, slots, first) -> builders.append(memory, slots[first], textOf(slots[first + 1]));
      case "append(C)" ->
          (memory, slots, first) ->
              slots[first + 1] instanceof Integer code
                  ? builders.append(memory, slots[first], String.valueOf((char) code.intValue()))
                  : null;
      case "append(I)", "append(J)" ->
          (memory, slots, first) ->
              slots[first + 1] instanceof Number number
                  ? builders.append(memory, slots[first], number.toString())
                  : null;
      case "toString()" ->
          (memory, slots, first) -> memory.newString(builders.contentOf(memory, slots[first]));
      default -> null;
    };
  }

  private static @Nullable Intrinsic ofNumber(String head) {
    return switch (head) {
      case "toString(I)", "toString(J)" -> printing(Number::toString);
      case "toHexString(I)" -> printing(number -> Integer.toHexString(number.intValue()));
      case "toBinaryString(J)" -> printing(number -> Long.toBinaryString(number.longValue()));
      default -> null;
    };
  }

  @SuppressWarnings("ReferenceEquality") // A method that returns its own string does so here too.
  private static Intrinsic withNumbers(int count, WithNumbers method) {
    return (memory, slots, first) -> {
      String text = textOf(slots[first]);
      if (text == null
          || !((count > 0 ? slots[first + 1] : (Object) 0) instanceof Integer one)
          || !((count > 1 ? slots[first + 2] : (Object) 0) instanceof Integer other)) {
        return null;
      }
      Object result = method.apply(text, one, other);
      return result instanceof String made
          ? made == text ? slots[first] : memory.newString(made)
          : result;
    };
  }

  private static Intrinsic withText(BiFunction<String, String, Integer> method) {
    return (memory, slots, first) -> {
      String text = textOf(slots[first]);
      String other = textOf(slots[first + 1]);
      return text == null || other == null ? null : method.apply(text, other);
    };
  }

  private static Intrinsic printing(Function<Number, String> method) {
    return (memory, slots, first) ->
        slots[first] instanceof Number number ? memory.newString(method.apply(number)) : null;
  }

  private static @Nullable String textOf(Object value) {
    return value instanceof Ref object && object.type().element() == null ? object.text() : null;
  }

  private static @Nullable Object copy(PrivateMemory memory, Object[] slots, int first) {
    Ref from = MemoryCalls.fitsCopy(slots, first) ? memory.readable(slots[first]) : null;
    Ref to = from == null ? null : memory.writable(slots[first + 2]);
    if (from == null || to == null) {
      return null;
    }
    memory.copy(from, (int) slots[first + 1], to, (int) slots[first + 3], (int) slots[first + 4]);
    return Values.NOTHING;
  }

  /** The host formats strings and whole numbers. Any other argument needs the guest's code. */
  private static @Nullable Object format(PrivateMemory memory, Object[] slots, int first) {
    String format = textOf(slots[first]);
    Ref array = memory.readable(slots[first + 1]);
    if (format == null || array == null || !PLAIN_FORMAT.matcher(format).matches()) {
      return null;
    }
    Object[] arguments = new Object[array.length()];
    for (int index = 0; index < arguments.length; index++) {
      Object value = memory.get(array, index);
      Object argument = textOf(value) != null ? textOf(value) : unboxed(memory, value);
      if (argument == null) {
        return null;
      }
      arguments[index] = argument;
    }
    try {
      return memory.newString(String.format(format, arguments));
    } catch (IllegalArgumentException theGuestThrowsItsOwn) {
      return null;
    }
  }

  private static @Nullable Object unboxed(PrivateMemory memory, Object value) {
    return value instanceof Ref box
            && (box.type().name().equals("java/lang/Integer")
                || box.type().name().equals("java/lang/Long"))
            && memory.readable(box) != null
        ? memory.get(box, box.type().field("value").orElseThrow())
        : null;
  }
}
