package io.lockstress.explore.search;

import io.lockstress.explore.machine.WindowMachine;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Numbers the states seen, in one flat array: an object for each would take several times the room.
 */
final class StateTable {
  private final int width;
  private final IntArrayList cells = new IntArrayList();

  /** Open addressing; each slot holds a state's number plus one. */
  private int[] slots = new int[1 << 10];

  private int size;

  StateTable(int width) {
    this.width = width;
  }

  int size() {
    return size;
  }

  int[] get(int state) {
    return Arrays.copyOfRange(cells.elements(), state * width, (state + 1) * width);
  }

  int part(int state, int index) {
    return cells.getInt(state * width + index);
  }

  /** Its number, or -1. */
  int find(int[] state) {
    return slots[slotFor(state)] - 1;
  }

  int numberOf(int[] state) {
    int slot = slotFor(state);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    cells.addElements(cells.size(), state);
    slots[slot] = ++size;
    if (size * 2 > slots.length) {
      slots = new int[slots.length * 2];
      for (int old = 0; old < size; old++) {
        slots[slotFor(get(old))] = old + 1;
      }
    }
    return size - 1;
  }

  private int slotFor(int[] state) {
    int slot = WindowMachine.hash(state) & (slots.length - 1);
    while (slots[slot] != 0
        && !Arrays.equals(
            cells.elements(), (slots[slot] - 1) * width, slots[slot] * width, state, 0, width)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}
