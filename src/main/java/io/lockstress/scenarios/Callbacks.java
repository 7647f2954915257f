package io.lockstress.scenarios;

import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Harmless arguments for methods that take a function. */
public final class Callbacks {
  private Callbacks() {}

  /** Null if there is none of that type. */
  public static @Nullable Object of(String type) {
    return switch (type) {
      case "Runnable" -> (Runnable) () -> {};
      case "Supplier" -> (Supplier<Object>) Object::new;
      case "Callable" -> (Callable<Object>) Object::new;
      case "Consumer" -> (Consumer<Object>) item -> {};
      case "Predicate" -> (Predicate<Object>) item -> Integer.valueOf(1).equals(item);
      case "Function", "UnaryOperator" -> (UnaryOperator<Object>) Callbacks::other;
      case "BiFunction", "BinaryOperator" -> (BinaryOperator<Object>) Callbacks::combined;
      case "IntUnaryOperator" -> (IntUnaryOperator) number -> number + 1;
      case "LongUnaryOperator" -> (LongUnaryOperator) number -> number + 1;
      case "IntBinaryOperator" -> (IntBinaryOperator) Integer::sum;
      case "LongBinaryOperator" -> (LongBinaryOperator) Long::sum;
      default -> null;
    };
  }

  /** It swaps 1 and 2, so that a lost update shows and yet there are few values. */
  private static Object other(@Nullable Object value) {
    return Integer.valueOf(1).equals(value) ? 2 : 1;
  }

  private static Object combined(@Nullable Object first, @Nullable Object second) {
    return Objects.equals(first, second) ? 2 : 1;
  }
}
