package io.lockstress.scenarios;

/** Numbered items passing through the queue under test. Each producer sends an ascending run. */
final class Conveyor {
  private static final int END = 100;

  private final UnderTest queue = new UnderTest();
  private final int itemsEach;
  private final int items;
  private final int takenEach;
  private final int[] taken;

  /** Stands for the items' fields, which a queue must publish. It needs a lone producer. */
  private final boolean[] finished;

  private boolean unfinished;

  Conveyor(int producers, int itemsEach, int takenEach) {
    this.itemsEach = itemsEach;
    this.items = producers * itemsEach;
    this.takenEach = takenEach;
    this.taken = new int[items + 1];
    this.finished = new boolean[producers == 1 ? items : 0];
  }

  void produce(int producer) {
    for (int item = 1; item <= itemsEach; item++) {
      if (finished.length > 0) {
        finished[item - 1] = true;
      }
      while (!queue.put(producer * itemsEach + item)) {}
    }
  }

  void consume(int consumer) {
    for (int slot = 0; slot < takenEach; slot++) {
      taken[consumer * takenEach + slot] = take();
      if (finished.length > 0) {
        unfinished |= !finished[slot];
      }
    }
  }

  /** Drains what the consumers left, up to an end mark, so that a lost item blocks nobody. */
  Seen inspect(int consumers) {
    int count = consumers * takenEach;
    while (!queue.put(END)) {}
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

  private int take() {
    int item;
    do {
      item = queue.take();
    } while (item == UnderTest.EMPTY);
    return item;
  }
}
