package io.lockstress.vm;

import org.objectweb.asm.Type;

/**
 * The interpreter's values. Numbers are the host's {@code Integer}, {@code Long}, {@code Float} and
 * {@code Double}. A reference is {@link #NULL}, a {@link Ref}, a {@link Klass} or an {@link
 * Immutable}. A value that waits for a load is a {@link Term}.
 */
public final class Values {
  public static final Object NULL = Marker.NULL;

  /** Fills a dead local, and the second slot of a long or a double. */
  public static final Object NOTHING = Marker.NOTHING;

  private enum Marker {
    NULL,
    NOTHING
  }

  private Values() {}

  public static Object zeroOf(Type type) {
    return switch (type.getSort()) {
      case Type.LONG -> (Object) 0L;
      case Type.FLOAT -> (Object) 0f;
      case Type.DOUBLE -> (Object) 0d;
      case Type.OBJECT, Type.ARRAY -> NULL;
      default -> (Object) 0;
    };
  }

  public static Integer of(boolean truth) {
    return truth ? 1 : 0;
  }

  public static boolean isPrimitive(Type type) {
    return type.getSort() < Type.ARRAY;
  }

  /** A number as Java prints it when it has that type. */
  public static String print(Object number, Type type) {
    return switch (type.getSort()) {
      case Type.BOOLEAN -> String.valueOf(!number.equals(0));
      case Type.CHAR -> String.valueOf((char) ((Integer) number).intValue());
      default -> number.toString();
    };
  }
}
