package io.lockstress.algorithms.registers;

import io.lockstress.algorithms.twothread.AtomicArrayPeterson;

/**
 * A tournament of two-thread Peterson locks (Herlihy and Shavit, exercise 3). Positions are
 * numbered as in a heap: the thread at position p plays side p % 2 of node p / 2.
 */
public class PetersonTree {
  final int leaves;
  private final AtomicArrayPeterson[] node;

  public PetersonTree(int threads) {
    leaves = Integer.highestOneBit(2 * threads - 1);
    node = new AtomicArrayPeterson[leaves];
    for (int index = 1; index < leaves; index++) {
      node[index] = new AtomicArrayPeterson();
    }
  }

  public void lock(int me) {
    for (int position = leaves + me; position > 1; position /= 2) {
      node[position / 2].lock(position % 2);
    }
  }

  /** Root first, so that nobody climbs to a side that this thread still holds. */
  public void unlock(int me) {
    for (int stride = leaves / 2; stride > 0; stride /= 2) {
      vacate((leaves + me) / stride);
    }
  }

  final void vacate(int position) {
    node[position / 2].unlock(position % 2);
  }
}
