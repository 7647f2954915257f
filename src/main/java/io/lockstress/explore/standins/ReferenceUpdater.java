package io.lockstress.explore.standins;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;

/** {@link AtomicReferenceFieldUpdater} on a handle, without its reflective checks. */
@SuppressWarnings("unchecked") // The handle is of a field of type V.
final class ReferenceUpdater<T, V> extends AtomicReferenceFieldUpdater<T, V> {
  private final VarHandle field;

  private ReferenceUpdater(VarHandle field) {
    this.field = field;
  }

  static <T, V> AtomicReferenceFieldUpdater<T, V> create(Class<T> owner, Class<V> type, String name)
      throws ReflectiveOperationException {
    return new ReferenceUpdater<>(MethodHandles.lookup().findVarHandle(owner, name, type));
  }

  @Override
  public V get(T owner) {
    return (V) field.getVolatile(owner);
  }

  @Override
  public void set(T owner, V value) {
    field.setVolatile(owner, value);
  }

  @Override
  public void lazySet(T owner, V value) {
    field.setRelease(owner, value);
  }

  @Override
  public V getAndSet(T owner, V value) {
    return (V) field.getAndSet(owner, value);
  }

  @Override
  public boolean compareAndSet(T owner, V expected, V value) {
    return field.compareAndSet(owner, expected, value);
  }

  @Override
  public boolean weakCompareAndSet(T owner, V expected, V value) {
    return field.weakCompareAndSetPlain(owner, expected, value);
  }
}
