package io.lockstress.explore.standins;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;

/** {@link AtomicIntegerFieldUpdater} on a handle, without its reflective checks. */
final class IntUpdater<T> extends AtomicIntegerFieldUpdater<T> {
  private final VarHandle field;

  private IntUpdater(VarHandle field) {
    this.field = field;
  }

  static <T> AtomicIntegerFieldUpdater<T> create(Class<T> owner, String name)
      throws ReflectiveOperationException {
    return new IntUpdater<>(MethodHandles.lookup().findVarHandle(owner, name, int.class));
  }

  @Override
  public int get(T owner) {
    return (int) field.getVolatile(owner);
  }

  @Override
  public void set(T owner, int value) {
    field.setVolatile(owner, value);
  }

  @Override
  public void lazySet(T owner, int value) {
    field.setRelease(owner, value);
  }

  @Override
  public int getAndSet(T owner, int value) {
    return (int) field.getAndSet(owner, value);
  }

  @Override
  public int getAndAdd(T owner, int delta) {
    return (int) field.getAndAdd(owner, delta);
  }

  @Override
  public boolean compareAndSet(T owner, int expected, int value) {
    return field.compareAndSet(owner, expected, value);
  }

  @Override
  public boolean weakCompareAndSet(T owner, int expected, int value) {
    return field.weakCompareAndSetPlain(owner, expected, value);
  }
}
