package io.lockstress.explore.standins;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/** {@link AtomicLongFieldUpdater} on a handle, without its reflective checks. */
final class LongUpdater<T> extends AtomicLongFieldUpdater<T> {
  private final VarHandle field;

  private LongUpdater(VarHandle field) {
    this.field = field;
  }

  static <T> AtomicLongFieldUpdater<T> create(Class<T> owner, String name)
      throws ReflectiveOperationException {
    return new LongUpdater<>(MethodHandles.lookup().findVarHandle(owner, name, long.class));
  }

  @Override
  public long get(T owner) {
    return (long) field.getVolatile(owner);
  }

  @Override
  public void set(T owner, long value) {
    field.setVolatile(owner, value);
  }

  @Override
  public void lazySet(T owner, long value) {
    field.setRelease(owner, value);
  }

  @Override
  public long getAndSet(T owner, long value) {
    return (long) field.getAndSet(owner, value);
  }

  @Override
  public long getAndAdd(T owner, long delta) {
    return (long) field.getAndAdd(owner, delta);
  }

  @Override
  public boolean compareAndSet(T owner, long expected, long value) {
    return field.compareAndSet(owner, expected, value);
  }

  @Override
  public boolean weakCompareAndSet(T owner, long expected, long value) {
    return field.weakCompareAndSetPlain(owner, expected, value);
  }
}
