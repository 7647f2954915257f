package io.lockstress.vm.jdk.guest;

import io.lockstress.vm.jdk.guest.Objects.ThrowableModel;
import java.lang.StackWalker.Option;
import java.lang.StackWalker.StackFrame;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Walking one's own stack. Each release has other natives for it, so this stands in above them. */
final class Stacks {
  private Stacks() {}

  private static native Class<?> classAt(@Nullable Object backtrace, int depth);

  private static native String descriptorAt(@Nullable Object backtrace, int depth);

  private record Frame(
      StackTraceElement place, Class<?> type, String descriptor, boolean showsClass)
      implements StackFrame {
    @Override
    public String getClassName() {
      return place.getClassName();
    }

    @Override
    public String getMethodName() {
      return place.getMethodName();
    }

    @Override
    public Class<?> getDeclaringClass() {
      if (!showsClass) {
        throw new UnsupportedOperationException("No access to RETAIN_CLASS_REFERENCE");
      }
      return type;
    }

    @Override
    public MethodType getMethodType() {
      return MethodType.fromMethodDescriptorString(
          descriptor, getDeclaringClass().getClassLoader());
    }

    @Override
    public String getDescriptor() {
      return descriptor;
    }

    @Override
    public int getByteCodeIndex() {
      throw Host.unsupported("the index of a frame's instruction has no model");
    }

    @Override
    public @Nullable String getFileName() {
      return place.getFileName();
    }

    @Override
    public int getLineNumber() {
      return place.getLineNumber();
    }

    @Override
    public boolean isNativeMethod() {
      return place.isNativeMethod();
    }

    @Override
    public StackTraceElement toStackTraceElement() {
      return place;
    }

    @Override
    public String toString() {
      return place.toString();
    }
  }

  /** The frames from the caller of the model that asks. */
  private static List<StackFrame> frames(boolean showsClass, boolean showsReflection) {
    Object backtrace = ((ThrowableModel) (Object) new Throwable()).backtrace;
    StackTraceElement[] places = Mirrors.elementsOf(backtrace);
    List<StackFrame> frames = new ArrayList<>();
    for (int depth = 1; depth < places.length; depth++) {
      Class<?> type = classAt(backtrace, depth);
      if (showsReflection || !isReflection(type)) {
        frames.add(new Frame(places[depth], type, descriptorAt(backtrace, depth), showsClass));
      }
    }
    return frames;
  }

  private static boolean isReflection(Class<?> type) {
    return type == java.lang.reflect.Method.class
        || type == java.lang.reflect.Constructor.class
        || (Mirrors.isJdk(type)
            && (type.getName().startsWith("jdk.internal.reflect.")
                || type.getName().startsWith("java.lang.invoke.")));
  }

  static Class<?>[] classContext() {
    List<StackFrame> frames = frames(true, false);
    Class<?>[] classes = new Class<?>[frames.size()];
    for (int depth = 0; depth < classes.length; depth++) {
      classes[depth] = frames.get(depth).getDeclaringClass();
    }
    return classes;
  }

  @JdkModel("java.lang.StackWalker")
  static final class WalkerModel {
    boolean retainClassRef;

    native boolean hasOption(Option option);

    private boolean showsReflection() {
      return hasOption(Option.SHOW_REFLECT_FRAMES) || hasOption(Option.SHOW_HIDDEN_FRAMES);
    }

    <T> T walk(Function<? super Stream<StackFrame>, ? extends T> function) {
      return function.apply(frames(retainClassRef, showsReflection()).stream());
    }

    void forEach(Consumer<? super StackFrame> action) {
      frames(retainClassRef, showsReflection()).forEach(action);
    }

    Class<?> getCallerClass() {
      if (!retainClassRef) {
        throw new UnsupportedOperationException(
            "This stack walker does not have RETAIN_CLASS_REFERENCE access");
      }
      List<StackFrame> frames = frames(true, false);
      if (frames.size() < 2) {
        throw new IllegalCallerException("no caller frame");
      }
      return frames.get(1).getDeclaringClass();
    }
  }
}
