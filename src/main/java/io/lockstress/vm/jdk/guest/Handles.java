package io.lockstress.vm.jdk.guest;

import io.lockstress.vm.jdk.guest.Reflection.FieldModel;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.lang.invoke.WrongMethodTypeException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Variable handles, and method handles that call one method with some arguments bound. Other method
 * handles need the JVM's linker, and have no model.
 */
@SuppressWarnings("NullAway.Init") // The fields are set as a handle is made.
final class Handles {
  private static final int TRUSTED = -1;
  private static final int FULL_POWER =
      Lookup.PUBLIC | Lookup.PRIVATE | Lookup.PROTECTED | Lookup.PACKAGE | Lookup.MODULE;
  private static final int VARARGS = 0x80;

  private Handles() {}

  @JdkModel("java.lang.invoke.MethodHandles")
  static final class FactoriesModel {
    static LookupModel lookup() {
      return lookupIn(Mirrors.caller(), FULL_POWER | Lookup.ORIGINAL);
    }

    static LookupModel publicLookup() {
      return lookupIn(Object.class, Lookup.UNCONDITIONAL);
    }

    static LookupModel privateLookupIn(Class<?> type, LookupModel caller)
        throws IllegalAccessException {
      if ((caller.allowedModes & Lookup.PRIVATE) == 0) {
        throw new IllegalAccessException("caller does not have PRIVATE and MODULE lookup mode");
      }
      return lookupIn(type, FULL_POWER);
    }

    static VarHandle arrayElementVarHandle(Class<?> arrayClass) {
      return Mirrors.handleOf(arrayClass);
    }

    static VarHandle byteArrayViewVarHandle(Class<?> arrayClass, ByteOrder order) {
      return Mirrors.viewOf(arrayClass, order == ByteOrder.BIG_ENDIAN, false);
    }

    static VarHandle byteBufferViewVarHandle(Class<?> arrayClass, ByteOrder order) {
      return Mirrors.viewOf(arrayClass, order == ByteOrder.BIG_ENDIAN, true);
    }

    static MethodHandle explicitCastArguments(MethodHandle target, MethodType type) {
      return direct(target, type);
    }

    static MethodHandle insertArguments(MethodHandle target, int position, Object[] values) {
      HandleModel bound =
          handleTo(target, target.type().dropParameterTypes(position, position + values.length));
      bound.jvmPosition = position;
      bound.jvmBound = values.clone();
      return (MethodHandle) (Object) bound;
    }
  }

  @JdkModel("java.lang.invoke.CallSite")
  static class CallSiteModel {
    MethodHandle target;

    @JdkModel.Named("<clinit>")
    static void startNoLinker() {}
  }

  @JdkModel("java.lang.invoke.ConstantCallSite")
  static final class ConstantSiteModel extends CallSiteModel {
    @JdkModel.Named("<init>")
    void construct(MethodHandle handle) {
      target = handle;
    }

    MethodHandle getTarget() {
      return target;
    }
  }

  /** For a bootstrap method, whose caller is not known here. */
  static LookupModel lookupIn(Class<?> type) {
    return lookupIn(type, TRUSTED);
  }

  private static LookupModel lookupIn(Class<?> type, int modes) {
    LookupModel lookup = Memory.allocate(LookupModel.class);
    lookup.allowedModes = modes;
    lookup.lookupClass = type;
    return lookup;
  }

  @JdkModel("java.lang.invoke.MethodHandles$Lookup")
  static final class LookupModel {
    Class<?> lookupClass;
    int allowedModes;

    @JdkModel.Named("<clinit>")
    static void startNoLinker() {}

    LookupModel in(Class<?> type) {
      if (type == lookupClass || allowedModes == TRUSTED) {
        return lookupIn(type, allowedModes);
      }
      int lost = Lookup.ORIGINAL;
      if (!type.getPackageName().equals(lookupClass.getPackageName())) {
        lost |= Lookup.PACKAGE | Lookup.PRIVATE | Lookup.PROTECTED;
      } else if (type.getNestHost() != lookupClass.getNestHost()) {
        lost |= Lookup.PRIVATE | Lookup.PROTECTED;
      }
      return lookupIn(type, allowedModes & ~lost);
    }

    Class<?> findClass(String name) throws ReflectiveOperationException {
      return accessClass(Class.forName(name, false, Loaders.application()));
    }

    Class<?> accessClass(Class<?> type) throws IllegalAccessException {
      requireAccess(type, null, false);
      return type;
    }

    Class<?> ensureInitialized(Class<?> type) throws IllegalAccessException {
      Mirrors.initialise(accessClass(type));
      return type;
    }

    VarHandle findVarHandle(Class<?> owner, String name, Class<?> type)
        throws ReflectiveOperationException {
      return fieldHandle(owner, field(owner, name, type, false));
    }

    VarHandle findStaticVarHandle(Class<?> owner, String name, Class<?> type)
        throws ReflectiveOperationException {
      return fieldHandle(owner, field(owner, name, type, true));
    }

    VarHandle unreflectVarHandle(Field field) throws IllegalAccessException {
      return fieldHandle(field.getDeclaringClass(), ((FieldModel) (Object) field).mirror());
    }

    MethodHandle findStatic(Class<?> owner, String name, MethodType type)
        throws ReflectiveOperationException {
      return methodHandle(owner, method(owner, name, type, true), type, false);
    }

    MethodHandle findVirtual(Class<?> owner, String name, MethodType type)
        throws ReflectiveOperationException {
      return methodHandle(
          owner, method(owner, name, type, false), type.insertParameterTypes(0, owner), false);
    }

    MethodHandle findConstructor(Class<?> owner, MethodType type)
        throws ReflectiveOperationException {
      return unreflectConstructor(owner.getDeclaredConstructor(type.parameterArray()));
    }

    MethodHandle unreflect(Method method) throws IllegalAccessException {
      MethodType type = MethodType.methodType(method.getReturnType(), method.getParameterTypes());
      return unreflected(
          method,
          Modifier.isStatic(method.getModifiers())
              ? type
              : type.insertParameterTypes(0, method.getDeclaringClass()));
    }

    MethodHandle unreflectConstructor(Constructor<?> constructor) throws IllegalAccessException {
      return unreflected(
          constructor,
          MethodType.methodType(constructor.getDeclaringClass(), constructor.getParameterTypes()));
    }

    private MethodHandle unreflected(Executable member, MethodType type)
        throws IllegalAccessException {
      boolean opened = ((Reflection.AccessibleModel) (Object) member).override;
      return methodHandle(member.getDeclaringClass(), Reflection.mirrorOf(member), type, opened);
    }

    private VarHandle fieldHandle(Class<?> owner, Object field) throws IllegalAccessException {
      requireAccess(owner, field, false);
      return Modifier.isFinal(Mirrors.modifiersOf(field))
          ? Mirrors.readOnlyHandleOf(field)
          : Mirrors.handleOf(field);
    }

    private MethodHandle methodHandle(
        Class<?> owner, Object method, MethodType type, boolean opened)
        throws IllegalAccessException {
      requireAccess(owner, method, opened);
      HandleModel handle = handleTo(method, type);
      handle.jvmVarargs = (Mirrors.modifiersOf(method) & VARARGS) != 0;
      return (MethodHandle) (Object) handle;
    }

    private void requireAccess(Class<?> owner, @Nullable Object member, boolean opened)
        throws IllegalAccessException {
      if (!opened && !Mirrors.canAccess(lookupClass, allowedModes, owner, member)) {
        throw Objects.inOwnWords(
            new IllegalAccessException("no access to " + owner + ", from " + lookupClass));
      }
    }
  }

  private static Object field(Class<?> owner, String name, Class<?> type, boolean isStatic)
      throws ReflectiveOperationException {
    Object field = Mirrors.field(owner, Memory.constant(name));
    if (field == null || Mirrors.typeOf(field) != type) {
      throw Objects.inOwnWords(
          new NoSuchFieldException("no such field: " + owner.getName() + "." + name));
    }
    return withKind(field, isStatic, name);
  }

  private static Object method(Class<?> owner, String name, MethodType type, boolean isStatic)
      throws ReflectiveOperationException {
    Object method = Mirrors.method(owner, Memory.constant(name + type.toMethodDescriptorString()));
    if (method == null) {
      throw Objects.inOwnWords(
          new NoSuchMethodException("no such method: " + owner.getName() + "." + name));
    }
    return withKind(method, isStatic, name);
  }

  private static Object withKind(Object member, boolean isStatic, String name)
      throws IllegalAccessException {
    if (Modifier.isStatic(Mirrors.modifiersOf(member)) != isStatic) {
      throw Objects.inOwnWords(
          new IllegalAccessException(name + (isStatic ? " is not static" : " is static")));
    }
    return member;
  }

  /** {@code types} are the result's, and then the arguments' at a call of the handle. */
  static void requireType(HandleModel handle, Class<?>[] types, boolean exact) {
    MethodType own = handle.type;
    boolean fits = types.length == 1 + own.parameterCount();
    boolean same = fits;
    for (int index = 0; fits && index < types.length; index++) {
      Class<?> from = index == 0 ? own.returnType() : types[index];
      Class<?> to = index == 0 ? types[0] : own.parameterType(index - 1);
      same &= from == to;
      fits = from == to || (!exact && TypeModel.canConvert(from, to));
    }
    int last = own.parameterCount();
    if (!same
        && !exact
        && handle.jvmVarargs
        && !(fits && own.parameterType(last - 1).isAssignableFrom(types[last]))) {
      throw Host.unsupported("a method handle collects its arguments, which has no model");
    } else if (!fits) {
      throw Objects.inOwnWords(new WrongMethodTypeException("the call does not fit " + own));
    }
  }

  @JdkModel("java.lang.invoke.MethodType")
  static final class TypeModel {
    static native boolean canConvert(Class<?> from, Class<?> to);
  }

  private static MethodHandle direct(Object method, MethodType type) {
    return (MethodHandle) (Object) handleTo(method, type);
  }

  private static HandleModel handleTo(Object target, MethodType type) {
    HandleModel handle = Memory.allocate(HandleModel.class);
    handle.type = type;
    handle.jvmTarget = target;
    handle.jvmBound = new Object[0];
    return handle;
  }

  @JdkModel("java.lang.invoke.MethodHandle")
  static final class HandleModel {
    MethodType type;

    /** Another handle, or one of the host's methods. */
    Object jvmTarget;

    int jvmPosition;
    Object[] jvmBound;
    boolean jvmVarargs;

    @JdkModel.Named("<clinit>")
    static void startNoLinker() {}

    Object invokeWithArguments(@Nullable Object[] arguments) {
      Class<?>[] types = new Class<?>[1 + arguments.length];
      Arrays.fill(types, Object.class);
      requireType(this, types, false);
      return jvmCall(arguments);
    }

    boolean isVarargsCollector() {
      return jvmVarargs;
    }

    MethodHandle asFixedArity() {
      return direct(this, type);
    }

    Object jvmCall(@Nullable Object[] arguments) {
      @Nullable Object[] all = spliced(arguments, jvmPosition, jvmBound);
      if (jvmTarget instanceof HandleModel next) {
        return next.jvmCall(all);
      }
      for (int index = 0; index < all.length; index++) {
        // Every other box that widens is a Number.
        if (all[index] instanceof Character && type.parameterType(index).isPrimitive()) {
          all[index] = Reflection.fitted(type.parameterType(index), all[index]);
        }
      }
      return Mirrors.invoke(jvmTarget, all);
    }

    MethodHandle asType(MethodType newType) {
      Class<?>[] types = newType.insertParameterTypes(0, Object.class).parameterArray();
      types[0] = newType.returnType();
      requireType(this, types, false);
      return direct(this, newType);
    }

    MethodHandle bindTo(Object receiver) {
      return FactoriesModel.insertArguments(
          (MethodHandle) (Object) this, 0, new Object[] {receiver});
    }
  }

  static @Nullable Object[] spliced(@Nullable Object[] into, int position, Object[] values) {
    Object[] all = new Object[into.length + values.length];
    System.arraycopy(into, 0, all, 0, position);
    System.arraycopy(values, 0, all, position, values.length);
    System.arraycopy(into, position, all, position + values.length, into.length - position);
    return all;
  }
}
