package io.lockstress.vm;

import org.jspecify.annotations.Nullable;

/**
 * The objects that a sampled thread can use without a step. A sample and its replay agree on which
 * they are, because both share an object whole, by its {@linkplain Location#name name}.
 */
public final class PrivateMemory {
  /** A heap keeps longer arrays in another way. */
  private static final int LONGEST = 1 << 16;

  private final Execution run;
  private final @Nullable Heap heap;

  PrivateMemory(Execution run) {
    this.run = run;
    heap = run.heap;
  }

  public Execution run() {
    return run;
  }

  /**
   * A string that carries its text. There is none in set-up, which outlives the sample. Whether an
   * empty result is the literal depends on the release, so that too is left to the JDK.
   */
  public @Nullable Ref newString(@Nullable String text) {
    if (text == null || text.isEmpty() || text.length() > LONGEST / 2 || run.isSetUp()) {
      return null;
    }
    int birth = ++run.thread.births;
    return new Ref(run.vm.klass("java/lang/String"), run.thread.index, birth, 0, birth, text);
  }

  /** The object that a value refers to, if reading it takes no step. */
  public @Nullable Ref readable(@Nullable Object value) {
    return value instanceof Ref object && isPrivate(object, Op.LOAD) ? object : null;
  }

  public @Nullable Ref writable(@Nullable Object value) {
    return value instanceof Ref object && isPrivate(object, Op.STORE) ? object : null;
  }

  /** A new object, if writing it takes no step. */
  public @Nullable Ref allocate(Klass type, int length) {
    return writable(run.allocate(type, length));
  }

  private boolean isPrivate(Ref object, Op op) {
    if (object.length() > LONGEST) {
      return false;
    } else if (heap != null && heap.isMarkedPrivate(object, op.writes())) {
      return true;
    }
    Object key = object.type().element() == null ? FieldInfo.MONITOR : (Object) 0;
    return run.thread.window.isEmpty()
        && run.bus.isPrivate(run.thread, new Location(object, key), op);
  }

  public Object get(Ref object, FieldInfo field) {
    Object value = heap == null ? null : heap.load(object, field.index, 0);
    return value != null ? value : run.load(new Location(object, field), Ordering.PLAIN);
  }

  public Object get(Ref array, int index) {
    Object value = heap == null ? null : heap.load(array, index, 0);
    return value != null ? value : run.load(new Location(array, index), Ordering.PLAIN);
  }

  public void set(Ref object, FieldInfo field, Object value) {
    if (heap == null || !heap.store(object, field.index, value, 0)) {
      run.store(new Location(object, field), value, Ordering.PLAIN);
    }
  }

  public void set(Ref array, int index, Object value) {
    if (heap == null || !heap.store(array, index, value, 0)) {
      run.store(new Location(array, index), value, Ordering.PLAIN);
    }
  }

  /** As {@code System.arraycopy}, for ranges and types that fit. */
  public void copy(Ref from, int start, Ref to, int offset, int count) {
    if (heap == null || !heap.copy(from, start, to, offset, count)) {
      for (int done = 0; done < count; done++) {
        int next = start < offset ? count - 1 - done : done;
        set(to, offset + next, get(from, start + next));
      }
    }
  }
}
