package io.lockstress.vm.jdk.guest;

import io.lockstress.results.Difference;
import java.lang.invoke.VarHandle;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Core reflection. The JDK's own code finds members and checks access; these reach them. */
@SuppressWarnings("NullAway.Init") // The fields are the JDK's.
final class Reflection {
  private Reflection() {}

  @Model("java.lang.reflect.Field")
  static final class FieldModel {
    Class<?> clazz;
    int slot;

    Object mirror() {
      return Mirrors.fieldAt(clazz, slot);
    }
  }

  @Model("java.lang.reflect.Method")
  static final class MethodModel {
    int slot;
  }

  @Model("java.lang.reflect.Constructor")
  static final class ConstructorModel {
    int slot;
  }

  static Object mirrorOf(Executable member) {
    return Mirrors.methodAt(
        member.getDeclaringClass(),
        member instanceof Method
            ? ((MethodModel) (Object) member).slot
            : ((ConstructorModel) (Object) member).slot);
  }

  @Model("jdk.internal.reflect.Reflection")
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

  @Model("sun.reflect.annotation.AnnotationParser")
  static final class AnnotationsModel {
    @Model.Named("<clinit>")
    static void parseNone() {}

    static Map<?, ?> parseAnnotations(byte[] raw, ConstantPool pool, Class<?> container) {
      Host.meet(Difference.ANNOTATIONS);
      return Map.of();
    }
  }

  @Model("jdk.internal.reflect.ConstantPool")
  static final class ConstantPool {}

  @Model("jdk.internal.reflect.ReflectionFactory")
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
  }

  @Model("jdk.internal.reflect.MethodAccessor")
  interface MethodAccessor {}

  @Model("jdk.internal.reflect.ConstructorAccessor")
  interface ConstructorAccessor {}

  @Model("jdk.internal.reflect.FieldAccessor")
  interface FieldAccessor {}

  record Invocation(Executable member) implements MethodAccessor, ConstructorAccessor {
    public Object invoke(Object receiver, Object @Nullable [] arguments)
        throws InvocationTargetException {
      if (Modifier.isStatic(member.getModifiers())) {
        return call(checked(arguments));
      }
      if (!member.getDeclaringClass().isAssignableFrom(receiver.getClass())) {
        throw new IllegalArgumentException("object is not an instance of declaring class");
      }
      return call(Handles.spliced(checked(arguments), 0, new Object[] {receiver}));
    }

    public Object newInstance(Object @Nullable [] arguments)
        throws InvocationTargetException, InstantiationException {
      if (Modifier.isAbstract(member.getDeclaringClass().getModifiers())) {
        throw new InstantiationException();
      }
      return call(checked(arguments));
    }

    private Object[] checked(Object @Nullable [] given) {
      Object[] arguments = given == null ? new Object[0] : given;
      Class<?>[] types = member.getParameterTypes();
      if (arguments.length != types.length) {
        throw new IllegalArgumentException("wrong number of arguments");
      }
      for (int index = 0; index < types.length; index++) {
        requireFit(types[index], arguments[index]);
      }
      return arguments;
    }

    private Object call(@Nullable Object[] arguments) throws InvocationTargetException {
      try {
        return Mirrors.invoke(mirrorOf(member), arguments);
      } catch (Throwable thrown) {
        throw new InvocationTargetException(thrown);
      }
    }
  }

  static void requireFit(Class<?> type, @Nullable Object value) {
    if (type.isPrimitive()
        ? !(value instanceof Number || value instanceof Boolean || value instanceof Character)
        : value != null && !type.isInstance(value)) {
      throw new IllegalArgumentException("argument type mismatch");
    }
  }

  @Model("java.lang.reflect.Array")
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

    static Object get(Object array, int index) {
      VarHandle elements = Mirrors.handleOf(array.getClass());
      return elements.get(array, index);
    }

    static void set(Object array, int index, Object value) {
      requireFit(array.getClass().getComponentType(), value);
      Mirrors.handleOf(array.getClass()).set(array, index, value);
    }
  }
}
