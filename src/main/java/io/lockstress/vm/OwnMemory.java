package io.lockstress.vm;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The cells that only one thread uses. A thread is copied at every step and seldom changes many
 * objects, so copies share all that they have not changed, and the hash is kept up to date.
 */
public final class OwnMemory {
  private static final int BUCKETS = 64;
  private static final Cells[][] EMPTY = new Cells[BUCKETS][0];

  /** A bucket is never changed in place. */
  private Cells[][] buckets = EMPTY;

  /** Marks what has been made since the last copy, and so is shared with none. */
  private @Nullable Object owner;

  private int hash;
  private int pending;

  OwnMemory copy() {
    OwnMemory copy = new OwnMemory();
    owner = null;
    copy.buckets = buckets;
    copy.hash = hash;
    copy.pending = pending;
    return copy;
  }

  public @Nullable Object get(Location cell) {
    Cells cells = find(cell.base(), Cells.partOf(cell));
    return cells == null ? null : cells.get(cell.key());
  }

  /** A null value removes the cell. */
  public void put(Location cell, @Nullable Object value) {
    Cells cells = find(cell.base(), Cells.partOf(cell));
    Object old = cells == null ? null : cells.get(cell.key());
    if (value == null ? old == null : value.equals(old)) {
      return;
    }
    if (cells == null || cells.owner != owner) {
      Cells shared = cells;
      cells =
          shared == null
              ? new Cells(cell.base(), Cells.partOf(cell), own())
              : new Cells(shared, own());
      place(cells, shared);
    }
    int hashChange = Cells.hashOf(cell, value) - Cells.hashOf(cell, old);
    int pendingChange = (Term.isPending(value) ? 1 : 0) - (Term.isPending(old) ? 1 : 0);
    cells.put(cell.key(), value);
    cells.hash += hashChange;
    cells.pending += pendingChange;
    hash += hashChange;
    pending += pendingChange;
    if (cells.isEmpty()) {
      remove(cells);
    }
  }

  private Object own() {
    if (owner == null) {
      owner = new Object();
      buckets = buckets.clone();
    }
    return owner;
  }

  private void place(Cells cells, @Nullable Cells replaced) {
    int number = bucketOf(cells.base, cells.part);
    Cells[] old = buckets[number];
    int index = replaced == null ? old.length : Arrays.asList(old).indexOf(replaced);
    buckets[number] = Arrays.copyOf(old, Math.max(old.length, index + 1));
    buckets[number][index] = cells;
  }

  void remove(Cells cells) {
    Object unused = own();
    int number = bucketOf(cells.base, cells.part);
    Cells[] old = buckets[number];
    int index = Arrays.asList(old).indexOf(cells);
    buckets[number] = Arrays.copyOf(old, old.length - 1);
    if (index < old.length - 1) {
      buckets[number][index] = old[old.length - 1];
    }
    hash -= cells.hash;
    pending -= cells.pending;
  }

  /** The action may change or remove the part that it is given. */
  void forEachPart(Consumer<Cells> action) {
    for (int number = 0; number < BUCKETS; number++) {
      for (Cells cells : buckets[number]) {
        action.accept(cells);
      }
    }
  }

  /** The action may change the cell that it is given. */
  void forEachPendingValue(BiConsumer<Location, Object> action) {
    forEachPart(
        cells -> {
          if (cells.pending > 0) {
            cells.forEach(
                (cell, value) -> {
                  if (Term.isPending(value)) {
                    action.accept(cell, value);
                  }
                });
          }
        });
  }

  /** Hands every cell over, and keeps none. */
  public void drainTo(BiConsumer<Location, Object> memory) {
    if (buckets != EMPTY) {
      forEachPart(cells -> cells.forEach(memory));
      buckets = EMPTY;
      owner = null;
      hash = 0;
    }
  }

  boolean hasPendingValues() {
    return pending > 0;
  }

  private @Nullable Cells find(Object base, int part) {
    for (Cells cells : buckets[bucketOf(base, part)]) {
      if (cells.part == part && (cells.base == base || cells.base.equals(base))) {
        return cells;
      }
    }
    return null;
  }

  private static int bucketOf(Object base, int part) {
    return HashCommon.mix(base.hashCode() + part) & (BUCKETS - 1);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof OwnMemory memory) || hash != memory.hash) {
      return false;
    }
    for (int number = 0; number < BUCKETS; number++) {
      if (buckets[number] != memory.buckets[number] && !memory.holdsJust(buckets[number], number)) {
        return false;
      }
    }
    return true;
  }

  private boolean holdsJust(Cells[] bucket, int number) {
    for (Cells cells : bucket) {
      Cells mine = find(cells.base, cells.part);
      if (mine == null || (mine != cells && !mine.holdsTheSameAs(cells))) {
        return false;
      }
    }
    return bucket.length == buckets[number].length;
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
