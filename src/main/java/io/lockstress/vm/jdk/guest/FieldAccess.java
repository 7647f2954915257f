package io.lockstress.vm.jdk.guest;

import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** Reads and writes a field for {@link Field}. It also narrows a number, where the JDK refuses. */
record FieldAccess(Field field, VarHandle handle, boolean override)
    implements Reflection.FieldAccessor {
  public Object get(@Nullable Object owner) {
    boolean ordered = Modifier.isVolatile(field.getModifiers());
    if (Modifier.isStatic(field.getModifiers())) {
      return ordered ? handle.getVolatile() : handle.get();
    }
    return ordered ? handle.getVolatile(checked(owner)) : handle.get(checked(owner));
  }

  public void set(@Nullable Object owner, @Nullable Object value) throws IllegalAccessException {
    int modifiers = field.getModifiers();
    if (Modifier.isFinal(modifiers) && (!override || Modifier.isStatic(modifiers))) {
      throw new IllegalAccessException("Can not set the final field " + field.getName());
    }
    Reflection.requireFit(field.getType(), value);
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
    Reflection.requireFit(field.getDeclaringClass(), owner);
    return owner;
  }

  public boolean getBoolean(Object owner) {
    return (Boolean) get(owner);
  }

  public void setBoolean(Object owner, boolean value) throws IllegalAccessException {
    set(owner, value);
  }

  public char getChar(Object owner) {
    return (Character) get(owner);
  }

  public void setChar(Object owner, char value) throws IllegalAccessException {
    set(owner, value);
  }

  public byte getByte(Object owner) {
    return ((Number) get(owner)).byteValue();
  }

  public void setByte(Object owner, byte value) throws IllegalAccessException {
    set(owner, value);
  }

  public short getShort(Object owner) {
    return ((Number) get(owner)).shortValue();
  }

  public void setShort(Object owner, short value) throws IllegalAccessException {
    set(owner, value);
  }

  public int getInt(Object owner) {
    return ((Number) get(owner)).intValue();
  }

  public void setInt(Object owner, int value) throws IllegalAccessException {
    set(owner, value);
  }

  public long getLong(Object owner) {
    return ((Number) get(owner)).longValue();
  }

  public void setLong(Object owner, long value) throws IllegalAccessException {
    set(owner, value);
  }

  public float getFloat(Object owner) {
    return ((Number) get(owner)).floatValue();
  }

  public void setFloat(Object owner, float value) throws IllegalAccessException {
    set(owner, value);
  }

  public double getDouble(Object owner) {
    return ((Number) get(owner)).doubleValue();
  }

  public void setDouble(Object owner, double value) throws IllegalAccessException {
    set(owner, value);
  }
}
