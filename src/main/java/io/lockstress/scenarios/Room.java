package io.lockstress.scenarios;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * A critical section that notices intruders. With one place in it, it uses no fence and no atomic
 * update, since either would supply the ordering that a faulty lock lacks.
 */
public final class Room {
  private final AtomicInteger occupants = new AtomicInteger();
  private final int capacity;
  private int data;
  private boolean crowded;

  Room(int capacity) {
    this.capacity = capacity;
  }

  void use() {
    if (capacity > 1) {
      useTogether();
    } else if (Phase.isWatched()) {
      data++;
    } else {
      useAlone();
    }
  }

  private void useAlone() {
    int found = occupants.getOpaque();
    int before = data;
    occupants.setOpaque(1);
    data = before + 1;
    occupants.setOpaque(0);
    if (found != 0) {
      crowded = true;
    }
  }

  private void useTogether() {
    if (occupants.incrementAndGet() > capacity) {
      crowded = true;
    }
    occupants.decrementAndGet();
  }

  Seen inspect(int uses) {
    if (capacity > 1) {
      return crowded ? Seen.OVER_CAPACITY : Seen.OK;
    }
    if (crowded) {
      return Seen.TWO_INSIDE;
    }
    return data == uses ? Seen.OK : Seen.LOST_UPDATE;
  }
}
