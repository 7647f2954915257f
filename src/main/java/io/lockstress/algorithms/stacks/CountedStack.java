package io.lockstress.algorithms.stacks;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Treiber's stack, with its size in a counter that is updated afterwards. */
public final class CountedStack {
  private record Node(int item, @Nullable Node below) {}

  private final AtomicReference<@Nullable Node> top = new AtomicReference<>();
  private final AtomicInteger size = new AtomicInteger();

  public void push(int item) {
    Node old;
    do {
      old = top.get();
    } while (!top.compareAndSet(old, new Node(item, old)));
    size.incrementAndGet();
  }

  /** Returns 0 if the stack is empty. */
  public int pop() {
    for (Node old = top.get(); old != null; old = top.get()) {
      if (top.compareAndSet(old, old.below)) {
        size.decrementAndGet();
        return old.item;
      }
    }
    return 0;
  }

  public int size() {
    return size.get();
  }
}
