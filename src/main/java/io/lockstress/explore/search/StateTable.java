package io.lockstress.explore.search;

import static java.util.Objects.requireNonNullElse;

import io.lockstress.explore.machine.WindowMachine;
import java.util.Arrays;

/**
 * Numbers the states seen, in one flat array: an object for each would take several times the room.
 */
final class StateTable {

  private static final int STATES_IN_A_BLOCK = 1 << 12;

  private final int width;

  /** In blocks, so that growing copies nothing. */
  private int[][] blocks = new int[1][];

  /** A slot has a state's number plus one, and above it the hash, which saves comparisons. */
  private long[] slots = new long[1 << 8];

  private int size;

  StateTable(int width) {
    this.width = width;
  }

  int size() {
    return size;
  }

  int[] get(int state) {
    return Arrays.copyOfRange(blockOf(state), offsetOf(state), offsetOf(state) + width);
  }

  int part(int state, int index) {
    return blockOf(state)[offsetOf(state) + index];
  }

  /** Its number, or -1. */
  int find(int[] state) {
    int hash = WindowMachine.hash(state);
    for (int slot = hash & (slots.length - 1);
        slots[slot] != 0;
        slot = (slot + 1) & (slots.length - 1)) {
      int known = (int) slots[slot] - 1;
      if (hashIn(slots[slot]) == hash
          && Arrays.equals(
              blockOf(known), offsetOf(known), offsetOf(known) + width, state, 0, width)) {
        return known;
      }
    }
    return -1;
  }

  /** Adds a state that it does not have, and returns its number. */
  int add(int[] state) {
    int block = size / STATES_IN_A_BLOCK;
    blocks = block < blocks.length ? blocks : Arrays.copyOf(blocks, 2 * block);
    if (blocks[block] == null || blocks[block].length == offsetOf(size)) {
      // Most searches are tiny, so the first block starts small.
      int states = block == 0 ? Math.max(16, 2 * size) : STATES_IN_A_BLOCK;
      blocks[block] = Arrays.copyOf(requireNonNullElse(blocks[block], state), states * width);
    }
    System.arraycopy(state, 0, blocks[block], offsetOf(size), width);
    file((long) WindowMachine.hash(state) << Integer.SIZE | ++size);
    if (3 * size > 2 * slots.length) {
      long[] old = slots;
      slots = new long[2 * old.length];
      for (long entry : old) {
        if (entry != 0) {
          file(entry);
        }
      }
    }
    return size - 1;
  }

  private void file(long entry) {
    int slot = hashIn(entry) & (slots.length - 1);
    while (slots[slot] != 0) {
      slot = (slot + 1) & (slots.length - 1);
    }
    slots[slot] = entry;
  }

  private static int hashIn(long entry) {
    return (int) (entry >>> Integer.SIZE);
  }

  private int[] blockOf(int state) {
    return blocks[state / STATES_IN_A_BLOCK];
  }

  private int offsetOf(int state) {
    return state % STATES_IN_A_BLOCK * width;
  }
}
