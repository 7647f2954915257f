package io.lockstress.explore.search;

import static java.util.Objects.requireNonNullElse;

import io.lockstress.explore.machine.DeadCells;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the states seen, in one flat array: an object for each would take several times the room.
 */
final class StateTable {

  private static final int STATES_IN_A_BLOCK = 1 << 12;

  private final int width;

  /** Which number of a state is its memory. */
  private final int memory;

  /** With these, a state is also found for its twins. */
  private @Nullable DeadCells dead;

  /** In blocks, so that growing copies nothing. */
  private int[][] blocks = new int[1][];

  /** A slot has a state's number plus one, and above it the hash, which saves comparisons. */
  private long[] slots = new long[1 << 8];

  private int size;

  StateTable(int width, int memory) {
    this.width = width;
    this.memory = memory;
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

  int memoryOf(int state) {
    return part(state, memory);
  }

  int hashOf(int[] state) {
    int hash = dead == null ? state[memory] : dead.hashOfMemory(state);
    for (int index = 0; index < width; index++) {
      hash = index == memory ? hash : HashCommon.mix(hash) + state[index] + 1;
    }
    return HashCommon.mix(hash);
  }

  /** Its number or that of its twin, or -1. */
  int find(int[] state, int hash) {
    for (int slot = hash & (slots.length - 1);
        slots[slot] != 0;
        slot = (slot + 1) & (slots.length - 1)) {
      if (hashIn(slots[slot]) == hash && matches(stateIn(slots[slot]), state)) {
        return stateIn(slots[slot]);
      }
    }
    return -1;
  }

  private boolean matches(int known, int[] state) {
    int[] block = blockOf(known);
    int offset = offsetOf(known);
    for (int index = 0; index < width; index++) {
      if (block[offset + index] != state[index] && index != memory) {
        return false;
      }
    }
    return block[offset + memory] == state[memory]
        || (dead != null && dead.allows(state, block[offset + memory]));
  }

  /** Adds a state that it does not find, and returns its number. */
  int add(int[] state, int hash) {
    int block = size / STATES_IN_A_BLOCK;
    blocks = block < blocks.length ? blocks : Arrays.copyOf(blocks, 2 * block);
    if (blocks[block] == null || blocks[block].length == offsetOf(size)) {
      // Most searches are tiny, so the first block starts small.
      int states = block == 0 ? Math.max(16, 2 * size) : STATES_IN_A_BLOCK;
      blocks[block] = Arrays.copyOf(requireNonNullElse(blocks[block], state), states * width);
    }
    System.arraycopy(state, 0, blocks[block], offsetOf(size), width);
    file(entryOf(size++, hash));
    if (3 * size > 2 * slots.length) {
      refill(2 * slots.length, new BitSet());
    }
    return size - 1;
  }

  /**
   * Files these states anew, since other cells are dead in them. Of twins, only the first is found.
   */
  void refile(BitSet states, DeadCells cells) {
    dead = cells;
    refill(slots.length, states);
    for (int state = states.nextSetBit(0); state >= 0; state = states.nextSetBit(state + 1)) {
      int[] content = get(state);
      int hash = hashOf(content);
      if (find(content, hash) < 0) {
        file(entryOf(state, hash));
      }
    }
  }

  private void refill(int length, BitSet leftOut) {
    long[] old = slots;
    slots = new long[length];
    for (long entry : old) {
      if (entry != 0 && !leftOut.get(stateIn(entry))) {
        file(entry);
      }
    }
  }

  private static long entryOf(int state, int hash) {
    return (long) hash << Integer.SIZE | (state + 1);
  }

  private static int stateIn(long entry) {
    return (int) entry - 1;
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
