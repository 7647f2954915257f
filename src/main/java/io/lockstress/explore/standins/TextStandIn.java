package io.lockstress.explore.standins;

import org.jspecify.annotations.Nullable;

/**
 * Building text. A builder's content is kept as one string, where a thread-local value would be.
 */
final class TextStandIn {
  private TextStandIn() {}

  static String valueOf(@Nullable Object value) {
    return value == null ? "null" : value.toString();
  }

  static void init(StringBuilder builder) {
    init(builder, "");
  }

  static void init(StringBuilder builder, int capacity) {
    init(builder, "");
  }

  static void init(StringBuilder builder, String text) {
    Primitives.writeThreadLocal(builder, text);
  }

  static String describe(StringBuilder builder) {
    return valueOf(Primitives.readThreadLocal(builder));
  }

  static StringBuilder append(StringBuilder builder, Object value) {
    init(builder, describe(builder).concat(valueOf(value)));
    return builder;
  }

  static StringBuilder append(StringBuilder builder, String value) {
    return append(builder, (Object) value);
  }

  static StringBuilder append(StringBuilder builder, boolean value) {
    return append(builder, (Object) value);
  }

  static StringBuilder append(StringBuilder builder, char value) {
    return append(builder, (Object) value);
  }

  static StringBuilder append(StringBuilder builder, int value) {
    return append(builder, (Object) value);
  }

  static StringBuilder append(StringBuilder builder, long value) {
    return append(builder, (Object) value);
  }

  static StringBuilder append(StringBuilder builder, float value) {
    return append(builder, (Object) value);
  }

  static StringBuilder append(StringBuilder builder, double value) {
    return append(builder, (Object) value);
  }
}
