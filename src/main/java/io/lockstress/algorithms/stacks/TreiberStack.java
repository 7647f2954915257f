package io.lockstress.algorithms.stacks;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Treiber's stack. Each node has the size, so that one step changes both. */
public final class TreiberStack {
  private record Node(int item, @Nullable Node below, int size) {}

  private final AtomicReference<@Nullable Node> top = new AtomicReference<>();

  public void push(int item) {
    Node old;
    do {
      old = top.get();
    } while (!top.compareAndSet(old, new Node(item, old, sizeFrom(old) + 1)));
  }

  /** Returns 0 if the stack is empty. */
  public int pop() {
    for (Node old = top.get(); old != null; old = top.get()) {
      if (top.compareAndSet(old, old.below)) {
        return old.item;
      }
    }
    return 0;
  }

  public int size() {
    return sizeFrom(top.get());
  }

  private static int sizeFrom(@Nullable Node node) {
    return node == null ? 0 : node.size;
  }
}
