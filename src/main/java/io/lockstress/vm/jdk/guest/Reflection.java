package io.lockstress.vm.jdk.guest;

import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.VarHandle;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import org.jspecify.annotations.Nullable;

/** Core reflection. The JDK's own code finds members and checks access; these reach them. */
@SuppressWarnings("NullAway.Init") // The fields are the JDK's.
final class Reflection {
  private Reflection() {}

  private static native byte @Nullable [] typeAnnotationsOf(Object member);

  private static native Parameter @Nullable [] parametersOf(Object method);

  @JdkModel("java.lang.reflect.Executable")
  static final class ExecutableModel {
    byte @Nullable [] getTypeAnnotationBytes0() {
      return typeAnnotationsOf(mirrorOf((Executable) (Object) this));
    }

    /** The host's constants cannot refer to an object of the program's, so they are copied. */
    Parameter @Nullable [] getParameters0() {
      Parameter[] declared = parametersOf(mirrorOf((Executable) (Object) this));
      Parameter[] own = declared == null ? null : declared.clone();
      for (int index = 0; own != null && index < own.length; index++) {
        own[index] = (Parameter) Objects.withFieldsOf(own[index]);
        ((ParameterModel) (Object) own[index]).executable = this;
      }
      return own;
    }
  }

  @JdkModel("java.lang.reflect.Parameter")
  static final class ParameterModel {
    ExecutableModel executable;
  }

  @JdkModel("java.lang.reflect.Field")
  static final class FieldModel {
    Class<?> clazz;
    int slot;

    byte @Nullable [] getTypeAnnotationBytes0() {
      return typeAnnotationsOf(mirror());
    }

    Object mirror() {
      return Mirrors.fieldAt(clazz, slot);
    }
  }

  @JdkModel("java.lang.reflect.Method")
  static final class MethodModel {
    int slot;
  }

  @JdkModel("java.lang.reflect.Constructor")
  static final class ConstructorModel {
    int slot;
    boolean override;
    @Nullable ConstructorAccessor constructorAccessor;
  }

  @JdkModel("java.lang.reflect.RecordComponent")
  static final class ComponentModel {
    Class<?> clazz;
    String name;

    Method getAccessor() throws NoSuchMethodException {
      return clazz.getDeclaredMethod(name);
    }
  }

  static Object mirrorOf(Executable member) {
    return Mirrors.methodAt(
        member.getDeclaringClass(),
        member instanceof Method
            ? ((MethodModel) (Object) member).slot
            : ((ConstructorModel) (Object) member).slot);
  }

  @JdkModel("jdk.internal.reflect.Reflection")
  static final class CallersModel {
    static Class<?> getCallerClass() {
      return Mirrors.caller();
    }

    static int getClassAccessFlags(Class<?> type) {
      int modifiers = type.getModifiers();
      return Modifier.isProtected(modifiers) ? modifiers | Modifier.PUBLIC : modifiers;
    }

    static boolean areNestMates(Class<?> one, Class<?> other) {
      return one.getNestHost() == other.getNestHost();
    }

    static boolean isCallerSensitive(Method method) {
      return false;
    }
  }

  @JdkModel("java.lang.reflect.AccessibleObject")
  static final class AccessibleModel {
    boolean override;

    boolean setAccessible0(boolean flag) {
      if (flag && (Object) this instanceof Member member) {
        Class<?> owner = member.getDeclaringClass();
        if (!Modifier.isPublic(member.getModifiers() & owner.getModifiers())) {
          jvmOpens(owner);
        }
      }
      override = flag;
      return flag;
    }

    /** The boundary watches for its calls. */
    @SuppressWarnings("UnusedVariable") // The watch reads the argument.
    private void jvmOpens(Class<?> owner) {}
  }

  @JdkModel("jdk.internal.reflect.ReflectionFactory")
  static final class FactoryModel {
    static FactoryModel soleInstance;

    /** These two classes need each other, and work only in the order that a JVM starts them in. */
    static FactoryModel getReflectionFactory() {
      Mirrors.initialise(AccessibleObject.class);
      return soleInstance;
    }

    FieldAccessor newFieldAccessor(Field field, boolean override) {
      Mirrors.initialise(field.getDeclaringClass());
      return new FieldAccess(
          field, Mirrors.handleOf(((FieldModel) (Object) field).mirror()), override);
    }

    MethodAccessor newMethodAccessor(Method method) {
      return new Invocation(method);
    }

    MethodAccessor newMethodAccessor(Method method, boolean callerSensitive) {
      return new Invocation(method);
    }

    ConstructorAccessor newConstructorAccessor(Constructor<?> constructor) {
      return new Invocation(constructor);
    }

    /** Serialisation makes an object with the constructor of a superclass. */
    Constructor<?> generateConstructor(Class<?> made, Constructor<?> inherited) {
      ConstructorModel copy = (ConstructorModel) Objects.withFieldsOf(inherited);
      copy.constructorAccessor = new Invocation(inherited, made);
      copy.override = true;
      return (Constructor<?>) (Object) copy;
    }
  }

  @JdkModel("jdk.internal.reflect.MethodAccessor")
  interface MethodAccessor {}

  @JdkModel("jdk.internal.reflect.ConstructorAccessor")
  interface ConstructorAccessor {}

  @JdkModel("jdk.internal.reflect.FieldAccessor")
  interface FieldAccessor {}

  /** {@code made} is the class of what a constructor makes. */
  record Invocation(Executable member, Class<?> made)
      implements MethodAccessor, ConstructorAccessor {
    Invocation(Executable member) {
      this(member, member.getDeclaringClass());
    }

    public Object invoke(Object receiver, Object @Nullable [] arguments)
        throws InvocationTargetException {
      if (Modifier.isStatic(member.getModifiers())) {
        Mirrors.initialise(made);
        return call(MethodHandleInfo.REF_invokeStatic, checked(null, arguments));
      }
      if (!member.getDeclaringClass().isAssignableFrom(receiver.getClass())) {
        throw refusal("object is not an instance of declaring class");
      }
      return call(MethodHandleInfo.REF_invokeVirtual, checked(receiver, arguments));
    }

    public Object newInstance(Object @Nullable [] arguments)
        throws InvocationTargetException, InstantiationException {
      if (Modifier.isAbstract(made.getModifiers())) {
        throw new InstantiationException();
      }
      Object object = Memory.allocate(made);
      Object unused = call(MethodHandleInfo.REF_invokeSpecial, checked(object, arguments));
      return object;
    }

    private @Nullable Object[] checked(@Nullable Object receiver, Object @Nullable [] given) {
      Class<?>[] types = member.getParameterTypes();
      if ((given == null ? 0 : given.length) != types.length) {
        throw refusal("wrong number of arguments");
      }
      int first = receiver == null ? 0 : 1;
      @Nullable Object[] arguments = new Object[1 + types.length];
      arguments[0] = receiver;
      for (int index = 0; given != null && index < types.length; index++) {
        arguments[first + index] = fitted(types[index], given[index]);
      }
      return arguments;
    }

    private Object call(int kind, @Nullable Object[] arguments) throws InvocationTargetException {
      try {
        return Mirrors.invoke(mirrorOf(member), kind, arguments);
      } catch (Throwable thrown) {
        throw new InvocationTargetException(thrown);
      }
    }
  }

  /** The value as one that a variable of that type can take, by no more than a widening. */
  static @Nullable Object fitted(Class<?> type, @Nullable Object value) {
    if (type.isPrimitive()
        ? value == null || !widens(primitiveOf(value), type)
        : value != null && !type.isInstance(value)) {
      throw refusal("argument type mismatch");
    }
    return type.isPrimitive() && type != char.class && value instanceof Character letter
        ? (Object) (int) letter
        : value;
  }

  static boolean widens(Class<?> from, Class<?> to) {
    return from == to || (rankOf(from) > 0 && to != char.class && rankOf(from) < rankOf(to));
  }

  private static int rankOf(Class<?> type) {
    Class<?>[] numbers = {
      byte.class, short.class, int.class, long.class, float.class, double.class
    };
    int rank = numbers.length;
    while (rank > 0 && numbers[rank - 1] != (type == char.class ? short.class : type)) {
      rank--;
    }
    return rank;
  }

  private static Class<?> primitiveOf(Object box) {
    if (box instanceof Integer || box instanceof Long) {
      return box instanceof Long ? long.class : int.class;
    } else if (box instanceof Float || box instanceof Double) {
      return box instanceof Float ? float.class : double.class;
    } else if (box instanceof Byte || box instanceof Short) {
      return box instanceof Byte ? byte.class : short.class;
    }
    return box instanceof Boolean
        ? boolean.class
        : box instanceof Character ? char.class : void.class;
  }

  static IllegalArgumentException refusal(String why) {
    return Objects.inOwnWords(new IllegalArgumentException(why));
  }

  @JdkModel("java.lang.reflect.Array")
  static final class ArrayModel {
    static int getLength(Object array) {
      if (!array.getClass().isArray()) {
        throw new IllegalArgumentException("Argument is not an array");
      }
      return Memory.lengthOf(array);
    }

    static Object newArray(Class<?> element, int length) {
      return Memory.allocateArray(element, length);
    }

    static Object multiNewArray(Class<?> element, int[] lengths) {
      return nested(element, lengths, 0);
    }

    private static Object nested(Class<?> element, int[] lengths, int depth) {
      Class<?> inner = element;
      for (int deeper = depth + 1; deeper < lengths.length; deeper++) {
        inner = inner.arrayType();
      }
      Object array = newArray(inner, lengths[depth]);
      for (int index = 0; depth + 1 < lengths.length && index < lengths[depth]; index++) {
        ((Object[]) array)[index] = nested(element, lengths, depth + 1);
      }
      return array;
    }

    static Object get(Object array, int index) {
      return elementsOf(array, index).get(array, index);
    }

    static void set(Object array, int index, Object value) {
      elementsOf(array, index)
          .set(array, index, fitted(array.getClass().getComponentType(), value));
    }

    private static VarHandle elementsOf(Object array, int index) {
      if (index >= getLength(array) || index < 0) {
        throw new ArrayIndexOutOfBoundsException();
      }
      return Mirrors.handleOf(array.getClass());
    }
  }
}
