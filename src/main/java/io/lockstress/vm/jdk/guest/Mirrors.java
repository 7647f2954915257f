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

  static native int modifiersOf(Object member);

  /** Whether a lookup with those modes may use the class, and the member if there is one. */
  static native boolean canAccess(Class<?> from, int modes, Class<?> type, @Nullable Object member);

  static native Package packageOf(Class<?> type, Module module, Object version);

  static native VarHandle readOnlyHandleOf(Object field);

  static native VarHandle handleOf(Object fieldOrArrayClass);

  static native VarHandle viewOf(Class<?> arrayClass, boolean bigEndian, boolean ofBuffer);

  static native @Nullable Object method(Class<?> owner, String nameAndDescriptor);

  static native Object methodAt(Class<?> owner, int slot);

  /** The receiver, if there is one, is the first argument. */
  static native Object invoke(Object method, @Nullable Object[] arguments);

  static native Class<?> caller();

  static native Object backtrace(Object thrown);

  /** Whether it is the JVM that throws the exception which is being constructed. */
  static native boolean isFailedCheck();

  static native @Nullable String nullMessageOf(@Nullable Object backtrace);

  static native String sourceOf(@Nullable Object backtrace);

  static native StackTraceElement[] elementsOf(@Nullable Object backtrace);
}
