package io.lockstress.vm;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The cells that only one thread uses. A thread is copied at every step and seldom changes many
 * cells, so copies share their buckets, and the hash is kept up to date.
 */
public final class OwnMemory {
  private static final int BUCKETS = 64;
  private static final Object[] EMPTY = {};
  private static final Object[][] NO_CELLS = new Object[BUCKETS][];

  static {
    Arrays.fill(NO_CELLS, EMPTY);
  }

  /** In each bucket, cells and their values take turns. A bucket is never changed in place. */
  private Object[][] buckets = NO_CELLS;

  private boolean shared = true;
  private int hash;
  private int pending;

  OwnMemory copy() {
    OwnMemory copy = new OwnMemory();
    shared = true;
    copy.buckets = buckets;
    copy.hash = hash;
    copy.pending = pending;
    return copy;
  }

  public @Nullable Object get(Location cell) {
    Object[] bucket = buckets[bucketOf(cell)];
    int index = indexOf(bucket, cell);
    return index < bucket.length ? bucket[index + 1] : null;
  }

  /** A null value removes the cell. */
  public void put(Location cell, @Nullable Object value) {
    Object[] bucket = buckets[bucketOf(cell)];
    int index = indexOf(bucket, cell);
    boolean present = index < bucket.length;
    if (present ? bucket[index + 1].equals(value) : value == null) {
      return;
    }
    Object[] changed =
        Arrays.copyOf(bucket, bucket.length + (value == null ? -2 : present ? 0 : 2));
    if (present) {
      count(cell, bucket[index + 1], -1);
    }
    if (value != null) {
      count(cell, value, 1);
      changed[index] = cell;
      changed[index + 1] = value;
    } else if (index < changed.length) {
      System.arraycopy(bucket, changed.length, changed, index, 2);
    }
    buckets = shared ? buckets.clone() : buckets;
    shared = false;
    buckets[bucketOf(cell)] = changed;
  }

  /** The action may change or remove the cell that it is given. */
  public void forEach(BiConsumer<Location, Object> action) {
    for (int number = 0; number < BUCKETS; number++) {
      Object[] bucket = buckets[number];
      for (int index = 0; index < bucket.length; index += 2) {
        action.accept((Location) bucket[index], bucket[index + 1]);
      }
    }
  }

  boolean hasPendingValues() {
    return pending > 0;
  }

  private void count(Location cell, Object value, int sign) {
    hash += sign * HashCommon.murmurHash3(31 * cell.hashCode() + 0x10001 * value.hashCode());
    pending += value instanceof Term ? sign : 0;
  }

  private static int bucketOf(Location cell) {
    return HashCommon.mix(cell.hashCode()) & (BUCKETS - 1);
  }

  private static int indexOf(Object[] bucket, Object cell) {
    int index = 0;
    while (index < bucket.length && !bucket[index].equals(cell)) {
      index += 2;
    }
    return index;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof OwnMemory memory) || hash != memory.hash) {
      return false;
    }
    for (int number = 0; number < BUCKETS; number++) {
      if (!holdTheSame(buckets[number], memory.buckets[number])) {
        return false;
      }
    }
    return true;
  }

  private static boolean holdTheSame(Object[] one, Object[] other) {
    if (one.length != other.length) {
      return false;
    }
    for (int index = 0; one != other && index < one.length; index += 2) {
      int there = indexOf(other, one[index]);
      if (there == other.length || !other[there + 1].equals(one[index + 1])) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
