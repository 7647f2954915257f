package io.lockstress.algorithms.stacks;

import org.jspecify.annotations.Nullable;

/**
 * A linked stack that reads its top and then writes it, as if no other thread could come between.
 */
public final class RacyStack {
  private record Node(int item, @Nullable Node below) {}

  private volatile @Nullable Node top;

  @SuppressWarnings("NonAtomicVolatileUpdate") // That is its fault.
  public void push(int item) {
    top = new Node(item, top);
  }

  /** Returns 0 if the stack is empty. */
  public int pop() {
    Node taken = top;
    if (taken == null) {
      return 0;
    }
    top = taken.below;
    return taken.item;
  }
}
