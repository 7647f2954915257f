package io.lockstress.vm.jdk.guest;

import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** Reads and writes a field for {@link Field}. */
record FieldAccess(Field field, VarHandle handle, boolean override)
    implements Reflection.FieldAccessor {
  public Object get(@Nullable Object owner) {
    boolean ordered = Modifier.isVolatile(field.getModifiers());
    if (Modifier.isStatic(field.getModifiers())) {
      return ordered ? handle.getVolatile() : handle.get();
    }
    return ordered ? handle.getVolatile(checked(owner)) : handle.get(checked(owner));
  }

  public void set(@Nullable Object owner, @Nullable Object given) throws IllegalAccessException {
    int modifiers = field.getModifiers();
    if (Modifier.isFinal(modifiers) && (!override || Modifier.isStatic(modifiers))) {
      throw Objects.inOwnWords(
          new IllegalAccessException("Can not set the final field " + field.getName()));
    }
    Object value = Reflection.fitted(field.getType(), given);
    if (Modifier.isStatic(modifiers) && Modifier.isVolatile(modifiers)) {
      handle.setVolatile(value);
    } else if (Modifier.isStatic(modifiers)) {
      handle.set(value);
    } else if (Modifier.isVolatile(modifiers)) {
      handle.setVolatile(checked(owner), value);
    } else {
      handle.set(checked(owner), value);
    }
  }

  private Object checked(@Nullable Object owner) {
    if (owner == null) {
      throw new NullPointerException();
    }
    Object unused = Reflection.fitted(field.getDeclaringClass(), owner);
    return owner;
  }

  private Object getAs(Class<?> type, Object owner) {
    if (!Reflection.widens(field.getType(), type)) {
      throw Reflection.refusal("Can not get the field " + field.getName() + " as " + type);
    }
    Object value = get(owner);
    return type != char.class && value instanceof Character letter ? (Object) (int) letter : value;
  }

  public boolean getBoolean(Object owner) {
    return (Boolean) getAs(boolean.class, owner);
  }

  public void setBoolean(Object owner, boolean value) throws IllegalAccessException {
    set(owner, value);
  }

  public char getChar(Object owner) {
    return (Character) getAs(char.class, owner);
  }

  public void setChar(Object owner, char value) throws IllegalAccessException {
    set(owner, value);
  }

  public byte getByte(Object owner) {
    return ((Number) getAs(byte.class, owner)).byteValue();
  }

  public void setByte(Object owner, byte value) throws IllegalAccessException {
    set(owner, value);
  }

  public short getShort(Object owner) {
    return ((Number) getAs(short.class, owner)).shortValue();
  }

  public void setShort(Object owner, short value) throws IllegalAccessException {
    set(owner, value);
  }

  public int getInt(Object owner) {
    return ((Number) getAs(int.class, owner)).intValue();
  }

  public void setInt(Object owner, int value) throws IllegalAccessException {
    set(owner, value);
  }

  public long getLong(Object owner) {
    return ((Number) getAs(long.class, owner)).longValue();
  }

  public void setLong(Object owner, long value) throws IllegalAccessException {
    set(owner, value);
  }

  public float getFloat(Object owner) {
    return ((Number) getAs(float.class, owner)).floatValue();
  }

  public void setFloat(Object owner, float value) throws IllegalAccessException {
    set(owner, value);
  }

  public double getDouble(Object owner) {
    return ((Number) getAs(double.class, owner)).doubleValue();
  }

  public void setDouble(Object owner, double value) throws IllegalAccessException {
    set(owner, value);
  }
}
