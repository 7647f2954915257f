package io.lockstress.vm.jdk.guest;

import io.lockstress.vm.jdk.guest.Reflection.FieldModel;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * Variable handles, and method handles that call one method with some arguments bound. A lookup
 * checks no access. Other method handles need the JVM's linker, and have no model.
 */
@SuppressWarnings("NullAway.Init") // The fields are set as a handle is made.
final class Handles {
  private Handles() {}

  @Model("java.lang.invoke.MethodHandles")
  static final class FactoriesModel {
    static LookupModel lookup() {
      return lookupIn(Mirrors.caller());
    }

    static LookupModel publicLookup() {
      return lookupIn(Object.class);
    }

    static LookupModel privateLookupIn(Class<?> type, LookupModel caller) {
      return lookupIn(type);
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
      return target.asType(type);
    }

    static MethodHandle insertArguments(MethodHandle target, int position, Object[] values) {
      HandleModel bound =
          handleTo(target, target.type().dropParameterTypes(position, position + values.length));
      bound.jvmPosition = position;
      bound.jvmBound = values.clone();
      return (MethodHandle) (Object) bound;
    }
  }

  @Model("java.lang.invoke.CallSite")
  static class CallSiteModel {
    MethodHandle target;

    @Model.Named("<clinit>")
    static void startNoLinker() {}
  }

  @Model("java.lang.invoke.ConstantCallSite")
  static final class ConstantSiteModel extends CallSiteModel {
    @Model.Named("<init>")
    void construct(MethodHandle handle) {
      target = handle;
    }

    MethodHandle getTarget() {
      return target;
    }
  }

  static LookupModel lookupIn(Class<?> type) {
    LookupModel lookup = Memory.allocate(LookupModel.class);
    lookup.lookupClass = type;
    return lookup;
  }

  @Model("java.lang.invoke.MethodHandles$Lookup")
  static final class LookupModel {
    Class<?> lookupClass;

    @Model.Named("<clinit>")
    static void startNoLinker() {}

    LookupModel in(Class<?> type) {
      return lookupIn(type);
    }

    Class<?> ensureInitialized(Class<?> type) {
      Mirrors.initialise(type);
      return type;
    }

    VarHandle findVarHandle(Class<?> owner, String name, Class<?> type)
        throws ReflectiveOperationException {
      return fieldHandle(owner, name, type, false);
    }

    VarHandle findStaticVarHandle(Class<?> owner, String name, Class<?> type)
        throws ReflectiveOperationException {
      return fieldHandle(owner, name, type, true);
    }

    VarHandle unreflectVarHandle(Field field) {
      return Mirrors.handleOf(((FieldModel) (Object) field).mirror());
    }

    MethodHandle findStatic(Class<?> owner, String name, MethodType type)
        throws ReflectiveOperationException {
      return direct(method(owner, name, type, true), type);
    }

    MethodHandle findVirtual(Class<?> owner, String name, MethodType type)
        throws ReflectiveOperationException {
      return direct(method(owner, name, type, false), type.insertParameterTypes(0, owner));
    }

    MethodHandle findConstructor(Class<?> owner, MethodType type)
        throws ReflectiveOperationException {
      return unreflectConstructor(owner.getDeclaredConstructor(type.parameterArray()));
    }

    MethodHandle unreflect(Method method) {
      MethodType type = MethodType.methodType(method.getReturnType(), method.getParameterTypes());
      return direct(
          Reflection.mirrorOf(method),
          Modifier.isStatic(method.getModifiers())
              ? type
              : type.insertParameterTypes(0, method.getDeclaringClass()));
    }

    MethodHandle unreflectConstructor(Constructor<?> constructor) {
      return direct(
          Reflection.mirrorOf(constructor),
          MethodType.methodType(constructor.getDeclaringClass(), constructor.getParameterTypes()));
    }
  }

  private static VarHandle fieldHandle(Class<?> owner, String name, Class<?> type, boolean isStatic)
      throws ReflectiveOperationException {
    Object field = Mirrors.field(owner, Memory.constant(name));
    if (field == null || Mirrors.typeOf(field) != type) {
      throw new NoSuchFieldException("no such field: " + owner.getName() + "." + name);
    }
    if (Mirrors.isStatic(field) != isStatic) {
      throw new IllegalAccessException("no such field: " + owner.getName() + "." + name);
    }
    return Mirrors.handleOf(field);
  }

  private static Object method(Class<?> owner, String name, MethodType type, boolean isStatic)
      throws ReflectiveOperationException {
    Object method = Mirrors.method(owner, Memory.constant(name + type.toMethodDescriptorString()));
    if (method == null) {
      throw new NoSuchMethodException("no such method: " + owner.getName() + "." + name);
    }
    if (Mirrors.isStatic(method) != isStatic) {
      throw new IllegalAccessException("no such method: " + owner.getName() + "." + name);
    }
    return method;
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

  @Model("java.lang.invoke.MethodHandle")
  static final class HandleModel {
    MethodType type;

    /** Another handle, or one of the host's methods. */
    Object jvmTarget;

    int jvmPosition;
    Object[] jvmBound;

    @Model.Named("<clinit>")
    static void startNoLinker() {}

    Object invokeWithArguments(@Nullable Object[] arguments) {
      @Nullable Object[] all = spliced(arguments, jvmPosition, jvmBound);
      return jvmTarget instanceof HandleModel next
          ? next.invokeWithArguments(all)
          : Mirrors.invoke(jvmTarget, all);
    }

    MethodHandle asType(MethodType newType) {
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
