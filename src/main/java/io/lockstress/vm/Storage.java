package io.lockstress.vm;

import org.jspecify.annotations.Nullable;

/**
 * Where a {@link Heap} keeps the cells of an object, or one cell that belongs to none. A search
 * keeps its memory elsewhere, and uses only the maker.
 */
public sealed class Storage permits Ref {
  static final Object[] UNOPENED = {};

  /** A thread's index, or one of the numbers below 0 that {@link Ref} has. */
  final int maker;

  /** A cell is null until it has been fetched or written. */
  @Nullable Object[] cells = UNOPENED;

  /** The cells as set-up left them, while a sample has changed them. */
  @Nullable Object @Nullable [] saved;

  /** The {@linkplain Location#name name} of its cells. */
  int name;

  /** The marks of those who can read and write it without asking the heap. */
  int reader;

  int writer;

  /** How many paused threads are about to use it. */
  int awaited;

  Storage(int maker) {
    this.maker = maker;
  }
}
