package io.lockstress.scenarios;

import org.jspecify.annotations.Nullable;

/** Numbered items passing through the queue under test. Each producer sends an ascending run. */
public abstract class Conveyor {
  /** What {@link #dequeue} gives in place of null. */
  public static final int EMPTY = -1;

  private static final int END = 100;

  private final int itemsEach;
  private final int items;
  private final int takenEach;
  private final int[] taken;

  /** Stands for the items' fields, which a queue must publish. It needs a lone producer. */
  private final boolean[] finished;

  private boolean unfinished;

  /** How the queue says that it is full or empty, if it throws or has a number for that. */
  private @Nullable Class<?> full;

  private @Nullable Class<?> empty;
  private int nothing = EMPTY;

  Conveyor(int producers, int itemsEach, int takenEach) {
    this.itemsEach = itemsEach;
    this.items = producers * itemsEach;
    this.takenEach = takenEach;
    this.taken = new int[items + 1];
    this.finished = new boolean[producers == 1 ? items : 0];
  }

  /** Returns false when the queue reports that it is full. */
  protected abstract boolean enqueue(int item) throws Throwable;

  protected abstract int dequeue() throws Throwable;

  void expect(@Nullable Class<?> whenFull, @Nullable Class<?> whenEmpty, int noItem) {
    full = whenFull;
    empty = whenEmpty;
    nothing = noItem;
  }

  int numberOf(@Nullable Object item) {
    return item == null ? EMPTY : ((Number) item).intValue();
  }

  void produce(int producer) throws Throwable {
    for (int item = 1; item <= itemsEach; item++) {
      if (finished.length > 0) {
        finished[item - 1] = true;
      }
      while (!offer(producer * itemsEach + item)) {}
    }
  }

  void consume(int consumer) throws Throwable {
    for (int slot = 0; slot < takenEach; slot++) {
      taken[consumer * takenEach + slot] = take();
      if (finished.length > 0) {
        unfinished |= !finished[slot];
      }
    }
  }

  /** Drains what the consumers left, up to an end mark, so that a lost item blocks nobody. */
  Seen inspect(int consumers) throws Throwable {
    int count = consumers * takenEach;
    while (!offer(END)) {}
    for (int item = take(); item != END; item = take()) {
      taken[count++] = item;
      if (count > items) {
        break;
      }
    }
    for (int slot = 0; slot < count; slot++) {
      Seen fault = faultAt(slot, consumers);
      if (fault != Seen.OK) {
        return fault;
      }
    }
    return count < items ? Seen.ITEM_LOST : unfinished ? Seen.ITEM_UNFINISHED : Seen.OK;
  }

  private Seen faultAt(int slot, int consumers) {
    int item = taken[slot];
    if (item < 1 || item > items) {
      return Seen.ITEM_STALE;
    }
    for (int before = 0; before < slot; before++) {
      if (taken[before] == item) {
        return Seen.ITEM_REPEATED;
      }
      boolean takenLater = slot >= consumers * takenEach || before / takenEach == slot / takenEach;
      boolean sameProducer = (taken[before] - 1) / itemsEach == (item - 1) / itemsEach;
      if (takenLater && sameProducer && taken[before] > item) {
        return Seen.OUT_OF_ORDER;
      }
    }
    return Seen.OK;
  }

  private boolean offer(int item) throws Throwable {
    try {
      return enqueue(item);
    } catch (Throwable thrown) {
      if (thrown.getClass() != full) {
        throw thrown;
      }
      return false;
    }
  }

  private int take() throws Throwable {
    while (true) {
      try {
        int item = dequeue();
        if (item != EMPTY && item != nothing) {
          return item;
        }
      } catch (Throwable thrown) {
        if (thrown.getClass() != empty) {
          throw thrown;
        }
      }
    }
  }
}
