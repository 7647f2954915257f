package io.lockstress.explore.machine;

import it.unimi.dsi.fastutil.HashCommon;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * Numbers arrays of entries that end in endless zeros. Page 0 has only zeros. Several threads may
 * use it at once, so which page gets which number can vary, and nothing may depend on that.
 */
final class Pages {
  /** Each begins with its hash, which is a sum over its entries. */
  private volatile int[][] pages = {{0}};

  /** A slot has a page's number plus one. */
  private volatile int[] slots = {1, 0, 0, 0};

  private int size = 1;

  int entry(int page, int index) {
    return entryIn(pages[page], index);
  }

  /** The page that differs from this one in that entry alone. */
  int with(int page, int index, int entry) {
    int[] old = pages[page];
    if (entryIn(old, index) == entry) {
      return page;
    }
    int hash = old[0] - hashOf(index, entryIn(old, index)) + hashOf(index, entry);
    int known = find(hash, old, index, entry);
    return known >= 0 ? known : add(hash, old, index, entry);
  }

  static int hashOf(int index, int entry) {
    return entry == 0 ? 0 : HashCommon.murmurHash3(HashCommon.mix(entry) + index);
  }

  private int find(int hash, int[] old, int index, int entry) {
    int[] table = slots;
    for (int slot = hash; ; slot++) {
      int known = table[slot & (table.length - 1)] - 1;
      if (known < 0) {
        return known;
      }
      VarHandle.acquireFence();
      int[] page = pages[known];
      if (page[0] == hash && entryIn(page, index) == entry && agreeElsewhere(page, old, index)) {
        return known;
      }
    }
  }

  private synchronized int add(int hash, int[] old, int index, int entry) {
    int known = find(hash, old, index, entry);
    if (known >= 0) {
      return known;
    }
    int[] page = Arrays.copyOf(old, Math.max(old.length, index + 2));
    page[0] = hash;
    page[index + 1] = entry;
    if (size == pages.length) {
      grow();
    }
    pages[size] = page;
    VarHandle.releaseFence();
    file(slots, size);
    return size++;
  }

  private void grow() {
    int[][] more = Arrays.copyOf(pages, 2 * size);
    int[] table = new int[4 * size];
    for (int page = 0; page < size; page++) {
      file(table, page);
    }
    pages = more;
    slots = table;
  }

  private void file(int[] table, int page) {
    int slot = pages[page][0];
    while (table[slot & (table.length - 1)] != 0) {
      slot++;
    }
    table[slot & (table.length - 1)] = page + 1;
  }

  private static boolean agreeElsewhere(int[] one, int[] other, int except) {
    for (int index = Math.max(one.length, other.length) - 2; index >= 0; index--) {
      if (entryIn(one, index) != entryIn(other, index) && index != except) {
        return false;
      }
    }
    return true;
  }

  private static int entryIn(int[] page, int index) {
    return index + 1 < page.length ? page[index + 1] : 0;
  }
}
