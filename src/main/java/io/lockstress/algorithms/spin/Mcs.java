package io.lockstress.algorithms.spin;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The MCS queue lock (Mellor-Crummey and Scott, 1991): each waiter spins on its own node, which it
 * reuses. First come, first served.
 */
public final class Mcs {
  private static final class Node {
    volatile boolean waiting;
    volatile @Nullable Node next;
  }

  private final AtomicReference<@Nullable Node> tail = new AtomicReference<>();
  private final Node[] node;

  public Mcs(int threads) {
    node = new Node[threads];
    Arrays.setAll(node, thread -> new Node());
  }

  public void lock(int me) {
    Node mine = node[me];
    mine.next = null;
    Node predecessor = tail.getAndSet(mine);
    if (predecessor != null) {
      mine.waiting = true;
      predecessor.next = mine;
      while (mine.waiting) {}
    }
  }

  public void unlock(int me) {
    Node mine = node[me];
    Node successor = mine.next;
    if (successor == null && tail.compareAndSet(mine, null)) {
      return;
    }
    while (successor == null) {
      successor = mine.next;
    }
    successor.waiting = false;
  }
}
