package io.lockstress.explore.search;

import static java.util.Objects.requireNonNullElse;

import io.lockstress.explore.machine.WindowMachine;
import java.util.Arrays;

/**
 * Numbers the states seen, in one flat array: an object for each would take several times the room.
 */
final class StateTable {
  /**
   * A slot has a state's number plus one, and above it a part of the hash, which saves most
   * comparisons.
   */
  private static final int NUMBER = (1 << 25) - 1;

  private static final int STATES_IN_A_BLOCK = 1 << 12;

  private final int width;

  /** In blocks, so that growing copies nothing. */
  private int[][] blocks = new int[1][];

  private int[] slots = new int[1 << 10];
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
      int known = (slots[slot] & NUMBER) - 1;
      if (((slots[slot] ^ hash) & ~NUMBER) == 0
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
    file(size++, state);
    if (size * 2 > slots.length) {
      slots = new int[slots.length * 2];
      for (int old = 0; old < size; old++) {
        file(old, get(old));
      }
    }
    return size - 1;
  }

  private void file(int number, int[] state) {
    int hash = WindowMachine.hash(state);
    int slot = hash & (slots.length - 1);
    while (slots[slot] != 0) {
      slot = (slot + 1) & (slots.length - 1);
    }
    slots[slot] = (hash & ~NUMBER) | (number + 1);
  }

  private int[] blockOf(int state) {
    return blocks[state / STATES_IN_A_BLOCK];
  }

  private int offsetOf(int state) {
    return state % STATES_IN_A_BLOCK * width;
  }
}
