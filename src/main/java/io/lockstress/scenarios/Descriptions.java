package io.lockstress.scenarios;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns results into text, so that those of different runs can be compared. */
public final class Descriptions {
  /** Deeper than this, a value may contain itself. */
  private static final int MAX_DEPTH = 4;

  private Descriptions() {}

  /** Null for an object that is no value, and has only its identity. */
  public static @Nullable String of(@Nullable Object result) {
    return textOf(result, 0);
  }

  private static @Nullable String textOf(@Nullable Object value, int depth) {
    if (value instanceof String || value instanceof Character) {
      return "\"" + value.toString().replace(";", "\\;") + "\"";
    } else if (value instanceof Enum<?> constant) {
      return constant.name();
    } else if (value == null || value instanceof Boolean || isNumber(value)) {
      return String.valueOf(value);
    }
    List<@Nullable Object> parts = depth < MAX_DEPTH ? partsOf(value) : null;
    if (parts == null) {
      return null;
    }
    List<String> texts = new ArrayList<>();
    for (Object part : parts) {
      String text = textOf(part, depth + 1);
      texts.add(text == null ? "an object" : text);
    }
    if (value instanceof Set<?> || value instanceof Map<?, ?>) {
      Collections.sort(texts);
    }
    return texts.toString();
  }

  private static boolean isNumber(Object value) {
    return value instanceof Integer
        || value instanceof Long
        || value instanceof Short
        || value instanceof Byte
        || value instanceof Double
        || value instanceof Float
        || value instanceof BigInteger
        || value instanceof BigDecimal
        || value instanceof OptionalInt
        || value instanceof OptionalLong
        || value instanceof OptionalDouble;
  }

  private static @Nullable List<@Nullable Object> partsOf(Object value) {
    List<@Nullable Object> parts = new ArrayList<>();
    if (value instanceof Optional<?> optional) {
      optional.ifPresent(parts::add);
    } else if (value instanceof Collection<?> items) {
      parts.addAll(items);
    } else if (value instanceof Map<?, ?> map) {
      parts.addAll(map.entrySet());
    } else if (value instanceof Map.Entry<?, ?> entry) {
      parts.add(entry.getKey());
      parts.add(entry.getValue());
    } else if (value.getClass().isArray()) {
      for (int index = 0; index < Array.getLength(value); index++) {
        parts.add(Array.get(value, index));
      }
    } else if (!addFields(value, parts)) {
      return null;
    }
    return parts;
  }

  /** A class of the user's is a value if it is a record, or has only final numbers and strings. */
  private static boolean addFields(Object value, List<@Nullable Object> parts) {
    Class<?> type = value.getClass();
    boolean isRecord = value instanceof Record;
    if (type.getName().startsWith("java.") || !(isRecord || type.getSuperclass() == Object.class)) {
      return false;
    }
    for (Field field : type.getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers())) {
        boolean simple = field.getType().isPrimitive() || field.getType() == String.class;
        if (!isRecord && !(simple && Modifier.isFinal(field.getModifiers()))) {
          return false;
        }
        try {
          field.setAccessible(true);
          parts.add(field.get(value));
        } catch (IllegalAccessException e) {
          throw new LinkageError(e.getMessage(), e);
        }
      }
    }
    return !parts.isEmpty();
  }
}
