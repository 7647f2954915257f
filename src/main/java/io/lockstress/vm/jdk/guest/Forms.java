package io.lockstress.vm.jdk.guest;

import io.lockstress.vm.jdk.guest.Handles.MemberModel;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.invoke.WrongMethodTypeException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Runs method handles. The JDK's own code builds their lambda forms, which are interpreted here and
 * never compiled. Values are boxed by their basic types, so all small ones are integers.
 */
@SuppressWarnings("NullAway.Init") // The fields are the JDK's.
final class Forms {
  private Forms() {}

  /** {@code types} are the result's, and then the arguments' at a call of the handle. */
  static MethodHandle fitted(MethodHandle handle, Class<?>[] types, boolean exact) {
    MethodType own = handle.type();
    boolean same = types.length == 1 + own.parameterCount() && types[0] == own.returnType();
    for (int index = 1; same && index < types.length; index++) {
      same = types[index] == own.parameterType(index - 1);
    }
    if (same) {
      return handle;
    } else if (exact) {
      throw Objects.inOwnWords(
          new WrongMethodTypeException("expected " + own + " but found " + typeOf(types)));
    }
    return handle.asType(typeOf(types));
  }

  static MethodType typeOf(Class<?>[] types) {
    return MethodType.methodType(types[0], Arrays.copyOfRange(types, 1, types.length));
  }

  static @Nullable Object call(Object handle, @Nullable Object[] arguments) {
    if (handle instanceof DirectModel direct) {
      return callMember(direct.member, arguments);
    }
    FormModel form = ((HandleModel) handle).form;
    @Nullable Object[] values = new Object[form.names.length];
    values[0] = handle;
    System.arraycopy(arguments, 0, values, 1, arguments.length);
    for (int index = form.arity; index < values.length; index++) {
      NameModel name = form.names[index];
      @Nullable Object[] given = new Object[name.arguments.length];
      for (int at = 0; at < given.length; at++) {
        Object argument = name.arguments[at];
        given[at] = argument instanceof NameModel earlier ? values[earlier.index] : argument;
      }
      Object target = name.function.resolvedHandle;
      values[index] =
          target == null ? callMember(name.function.member, given) : call(target, given);
    }
    return form.result < 0 ? null : values[form.result];
  }

  private static @Nullable Object callMember(MemberModel member, @Nullable Object[] arguments) {
    if (member.jvmMirror != null) {
      return Mirrors.access(member.jvmMirror, member.getReferenceKind(), arguments);
    } else if (member.name.equals("invokeBasic")) {
      return call(
          java.util.Objects.requireNonNull(arguments[0]),
          Arrays.copyOfRange(arguments, 1, arguments.length));
    }
    throw Host.unsupported(
        "a method handle calls a variable handle or native code, which has no model");
  }

  @JdkModel("java.lang.invoke.MethodHandle")
  static class HandleModel {
    FormModel form;

    void maybeCustomize() {}
  }

  /** A direct handle is called through its member, so it needs no form. */
  @JdkModel("java.lang.invoke.DirectMethodHandle")
  static final class DirectModel {
    MemberModel member;

    static FormModel preparedLambdaForm(MemberModel member, boolean toInterface) {
      return Memory.allocate(FormModel.class);
    }

    static FormModel preparedFieldLambdaForm(MemberModel member) {
      return Memory.allocate(FormModel.class);
    }
  }

  @JdkModel("java.lang.invoke.LambdaForm")
  static final class FormModel {
    int arity;
    int result;
    NameModel[] names;

    void prepare() {}

    void compileToBytecode() {}
  }

  @JdkModel("java.lang.invoke.LambdaForm$Name")
  static final class NameModel {
    short index;
    FunctionModel function;
    Object[] arguments;
  }

  @JdkModel("java.lang.invoke.LambdaForm$NamedFunction")
  static final class FunctionModel {
    MemberModel member;
    @Nullable HandleModel resolvedHandle;
  }

  /** These two count calls for the compiler, which would leave a loop no end of states. */
  @JdkModel("java.lang.invoke.MethodHandleImpl")
  static final class ProfileModel {
    static boolean profileBoolean(boolean result, int[] counters) {
      return result;
    }
  }

  @JdkModel("java.lang.invoke.MethodHandleImpl$CountingWrapper")
  static final class CountingModel {
    void maybeStopCounting(Object wrapper) {}
  }
}
