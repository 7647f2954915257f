package io.lockstress.vm;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A part of one object in a thread's own memory: its fields, or a run of its elements. */
final class Cells {
  /** The part that has every cell but the elements. */
  static final int FIELDS = -1;

  private static final int RUN = 64;
  private static final Object[] NONE = {};

  final Object base;
  final int part;

  /** The memory that may change this in place. Any other must copy it first. */
  final Object owner;

  /** Fields and their values take turns. An element is at its index, and null if it is absent. */
  private @Nullable Object[] values;

  private int count;

  /** The sum of {@link #hashOf} over its cells, and how many of their values are pending. */
  int hash;

  int pending;

  Cells(Object base, int part, Object owner) {
    this.base = base;
    this.part = part;
    this.owner = owner;
    values = part == FIELDS ? NONE : new Object[Math.min(RUN, ((Ref) base).length() - part * RUN)];
  }

  Cells(Cells original, Object owner) {
    base = original.base;
    part = original.part;
    this.owner = owner;
    values = original.values.clone();
    count = original.count;
    hash = original.hash;
    pending = original.pending;
  }

  static int partOf(Location cell) {
    return cell.key() instanceof Integer index ? index / RUN : FIELDS;
  }

  /** What a cell with this value adds to the hash of a memory. */
  static int hashOf(Location cell, @Nullable Object value) {
    return value == null
        ? 0
        : HashCommon.murmurHash3(31 * cell.hashCode() + 0x10001 * value.hashCode());
  }

  @Nullable Object get(Object key) {
    int index = indexOf(key);
    return index < values.length ? values[index] : null;
  }

  /** A null value removes the cell, which must be there. */
  void put(Object key, @Nullable Object value) {
    int index = indexOf(key);
    if (index >= values.length) {
      values = Arrays.copyOf(values, index + 1);
      values[index - 1] = key;
    }
    count += (value == null ? 0 : 1) - (values[index] == null ? 0 : 1);
    values[index] = value;
  }

  private int indexOf(Object key) {
    if (part != FIELDS) {
      return (Integer) key % RUN;
    }
    int index = 0;
    while (index < values.length && !key.equals(values[index])) {
      index += 2;
    }
    return index + 1;
  }

  boolean isEmpty() {
    return count == 0;
  }

  void forEach(BiConsumer<Location, Object> action) {
    int stride = part == FIELDS ? 2 : 1;
    for (int index = stride - 1; index < values.length; index += stride) {
      Object value = values[index];
      if (value != null) {
        action.accept(new Location(base, keyAt(index)), value);
      }
    }
  }

  private Object keyAt(int index) {
    return part == FIELDS ? requireNonNull(values[index - 1]) : (Object) (part * RUN + index);
  }

  /** Adds the values that can lead to other objects. */
  void addReferencesTo(Collection<Object> references) {
    for (Object value : values) {
      if (value instanceof Ref || value instanceof Term.Apply) {
        references.add(value);
      }
    }
  }

  boolean holdsTheSameAs(Cells other) {
    if (part != FIELDS || count != other.count) {
      return count == other.count && Arrays.equals(values, other.values);
    }
    for (int index = 1; index < values.length; index += 2) {
      Object value = values[index];
      if (value != null && !value.equals(other.get(keyAt(index)))) {
        return false;
      }
    }
    return true;
  }
}
