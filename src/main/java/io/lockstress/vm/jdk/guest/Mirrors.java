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

  static native Class<?> ownerOf(Object member);

  static native VarHandle readOnlyHandleOf(@Nullable Object field);

  static native VarHandle handleOf(@Nullable Object fieldOrArrayClass);

  static native VarHandle viewOf(Class<?> arrayClass, boolean bigEndian, boolean ofBuffer);

  static native @Nullable Object method(Class<?> owner, String nameAndDescriptor);

  static native Object methodAt(Class<?> owner, int slot);

  /** Uses a member as a handle of that kind does. A receiver is the first argument. */
  static native Object invoke(Object member, int kind, @Nullable Object[] arguments);

  /** The same, with every value boxed by its basic type. */
  static native Object access(Object member, int kind, @Nullable Object[] arguments);

  static native Class<?> caller();

  static native Class<?> callerOutsideJdk();

  static native Object backtrace(Object thrown);

  /** Whether it is the JVM that throws the exception which is being constructed. */
  static native boolean isFailedCheck();

  static native @Nullable String nullMessageOf(@Nullable Object backtrace);

  static native String sourceOf(@Nullable Object backtrace);

  static native StackTraceElement[] elementsOf(@Nullable Object backtrace);
}
