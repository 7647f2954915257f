package io.lockstress.explore.graph;

import java.util.Arrays;

/**
 * A list of numbers in blocks. One array would be copied as it grew, which needs the room twice and
 * stops every core for the collector.
 */
final class Column {
  private static final int BLOCK_BITS = 14;
  private static final int BLOCK = 1 << BLOCK_BITS;

  /** Most searches are tiny, so the first block starts small. */
  private int[][] blocks = {new int[16]};

  private int room = 16;
  private int size;

  int size() {
    return size;
  }

  int get(int index) {
    return blocks[index >>> BLOCK_BITS][index & (BLOCK - 1)];
  }

  void set(int index, int number) {
    blocks[index >>> BLOCK_BITS][index & (BLOCK - 1)] = number;
  }

  void add(int number) {
    if (size == room) {
      grow();
    }
    set(size++, number);
  }

  void truncate(int length) {
    size = length;
  }

  private void grow() {
    int block = room >>> BLOCK_BITS;
    if (block == 0) {
      room *= 2;
      blocks[0] = Arrays.copyOf(blocks[0], room);
    } else {
      blocks = block < blocks.length ? blocks : Arrays.copyOf(blocks, 2 * block);
      blocks[block] = new int[BLOCK];
      room += BLOCK;
    }
  }
}
