package io.lockstress.explore.graph;

import static java.util.Objects.requireNonNullElse;

import io.lockstress.explore.machine.Freeze;
import io.lockstress.explore.reduce.DeadVariables;
import it.unimi.dsi.fastutil.HashCommon;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the states seen, in flat arrays: an object for each would take several times the room.
 * While the machine is frozen, other threads may look states up beside the one that adds them.
 */
final class StateTable {

  private static final int STATES_IN_A_BLOCK = 1 << 12;
  private static final int SIZE = 32;
  private static final int FILLED = SIZE + 1;

  private final Freeze freeze;
  private final int width;

  /** Which number of a state is its memory. Those before it are its threads. */
  private final int memory;

  /** With these, a state is also found for its twins. */
  private @Nullable DeadVariables dead;

  /** In blocks, so that growing copies nothing. */
  private int[][] blocks = new int[1][];

  /** A slot has a state's number plus one, and above it the hash, which saves comparisons. */
  private long[] slots = new long[1 << 8];

  /**
   * The number of states, and of slots in use. They change all the time, so they are kept away from
   * the cache lines that other cores read.
   */
  private final int[] counts = new int[2 * SIZE];

  StateTable(int width, int memory, Freeze freeze) {
    this.freeze = freeze;
    this.width = width;
    this.memory = memory;
  }

  int width() {
    return width;
  }

  int size() {
    return counts[SIZE];
  }

  int[] get(int state) {
    return Arrays.copyOfRange(blockOf(state), offsetOf(state), offsetOf(state) + width);
  }

  void copy(int state, int[] into) {
    System.arraycopy(blockOf(state), offsetOf(state), into, 0, width);
  }

  int part(int state, int index) {
    return blockOf(state)[offsetOf(state) + index];
  }

  /** Whether some thread of a state is in one of these thread states. */
  boolean hasAny(int state, BitSet locals) {
    for (int thread = 0; thread < memory; thread++) {
      if (locals.get(part(state, thread))) {
        return true;
      }
    }
    return false;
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
    for (int slot = hash; ; slot++) {
      long entry = slots[slot & (slots.length - 1)];
      if (entry == 0) {
        return -1;
      }
      VarHandle.acquireFence();
      if (hashIn(entry) == hash && matches(stateIn(entry), state)) {
        return stateIn(entry);
      }
    }
  }

  /**
   * Brings what these lookups will read into this core's cache. Here the loads overlap, where
   * lookups would wait for each in turn.
   */
  void prefetch(int[] hashes, int count) {
    int[] states = new int[count];
    for (int index = 0; index < count; index++) {
      long entry = slots[hashes[index] & (slots.length - 1)];
      states[index] = hashIn(entry) == hashes[index] ? Math.max(0, stateIn(entry)) : 0;
    }
    VarHandle.acquireFence();
    int signs = 0;
    for (int state : states) {
      signs |= memoryOf(state);
    }
    // Without a use, the compiler would drop the loads.
    if (signs < 0) {
      throw new IllegalStateException("a memory has a negative number");
    }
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
    int size = counts[SIZE]++;
    int block = size / STATES_IN_A_BLOCK;
    if (block == blocks.length || blocks[block] == null || blocks[block].length == offsetOf(size)) {
      freeze.beforeChange();
      blocks = block < blocks.length ? blocks : Arrays.copyOf(blocks, 2 * block);
      // Most searches are tiny, so the first block starts small.
      int states = block == 0 ? Math.max(16, 2 * size) : STATES_IN_A_BLOCK;
      blocks[block] = Arrays.copyOf(requireNonNullElse(blocks[block], state), states * width);
    }
    System.arraycopy(state, 0, blocks[block], offsetOf(size), width);
    VarHandle.releaseFence();
    file(size, hash);
    return size;
  }

  /** Files these states again, since other cells are dead in them. Their old slots do no harm. */
  void refile(BitSet states, DeadVariables cells) {
    freeze.beforeChange();
    dead = cells;
    BitSet lost = Scans.matching(size(), state -> states.get(state) && !isFound(get(state)));
    for (int state = lost.nextSetBit(0); state >= 0; state = lost.nextSetBit(state + 1)) {
      int[] content = get(state);
      if (!isFound(content)) {
        file(state, hashOf(content));
      }
    }
  }

  private boolean isFound(int[] state) {
    return find(state, hashOf(state)) >= 0;
  }

  private void file(int state, int hash) {
    put(entryOf(state, hash));
    if (3L * ++counts[FILLED] > 2L * slots.length) {
      freeze.beforeChange();
      long[] old = slots;
      slots = new long[2 * old.length];
      // From an empty slot on, twins keep their order, so the one that is found stays the same.
      int empty = 0;
      while (old[empty] != 0) {
        empty++;
      }
      for (int slot = empty; slot < empty + old.length; slot++) {
        if (old[slot & (old.length - 1)] != 0) {
          put(old[slot & (old.length - 1)]);
        }
      }
    }
  }

  private static long entryOf(int state, int hash) {
    return (long) hash << Integer.SIZE | (state + 1);
  }

  private static int stateIn(long entry) {
    return (int) entry - 1;
  }

  private void put(long entry) {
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
