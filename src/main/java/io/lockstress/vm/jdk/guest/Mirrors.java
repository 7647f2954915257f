package io.lockstress.vm.jdk.guest;

import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** What the explorer knows of classes. A field or a method is one of the host's objects here. */
final class Mirrors {
  private Mirrors() {}

  static native @Nullable Class<?> load(String name);

  static native void initialise(Class<?> type);

  static native String nameOf(Class<?> type);

  static native boolean isJdk(Class<?> type);

  static native @Nullable Object field(Class<?> owner, String name);

  static native Object fieldAt(Class<?> owner, int slot);

  static native Class<?> typeOf(Object field);

  static native boolean isStatic(Object member);

  static native VarHandle handleOf(Object fieldOrArrayClass);

  static native VarHandle viewOf(Class<?> arrayClass, boolean bigEndian, boolean ofBuffer);

  static native @Nullable Object method(Class<?> owner, String nameAndDescriptor);

  static native Object methodAt(Class<?> owner, int slot);

  /** The receiver, if there is one, is the first argument. */
  static native Object invoke(Object method, @Nullable Object[] arguments);

  static native Class<?> caller();

  static native Object backtrace();

  static native String sourceOf(@Nullable Object backtrace);

  static native StackTraceElement[] elementsOf(@Nullable Object backtrace);
}
