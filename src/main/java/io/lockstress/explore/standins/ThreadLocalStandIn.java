package io.lockstress.explore.standins;

import org.jspecify.annotations.Nullable;

/**
 * Thread-local values. Extending the class gives access to {@code initialValue}; the interpreter
 * passes any {@code ThreadLocal} as the receiver.
 */
final class ThreadLocalStandIn extends ThreadLocal<Object> {
  /** Stands for a stored null, since null means that nothing is stored. */
  private static final String STORED_NULL = "\0no value";

  private ThreadLocalStandIn() {}

  static @Nullable Object get(ThreadLocal<?> local) {
    Object value = Primitives.readThreadLocal(local);
    if (value == null) {
      value = Primitives.asStandIn(local).initialValue();
      set(local, value);
    }
    return STORED_NULL.equals(value) ? null : value;
  }

  static void set(ThreadLocal<?> local, @Nullable Object value) {
    Primitives.writeThreadLocal(local, value == null ? STORED_NULL : value);
  }

  static void remove(ThreadLocal<?> local) {
    Primitives.writeThreadLocal(local, null);
  }
}
