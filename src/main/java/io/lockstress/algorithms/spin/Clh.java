package io.lockstress.algorithms.spin;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;

/**
 * The CLH queue lock (Craig, 1993; Magnusson, Landin and Hagersten, 1994): each waiter spins on its
 * predecessor's node, and takes that node over. First come, first served.
 */
public final class Clh {
  private static final class Node {
    volatile boolean locked;
  }

  private final AtomicReference<Node> tail = new AtomicReference<>(new Node());
  private final Node[] node;
  private final Node[] inherited;

  public Clh(int threads) {
    node = new Node[threads];
    inherited = new Node[threads];
    Arrays.setAll(node, thread -> new Node());
  }

  public void lock(int me) {
    Node mine = node[me];
    mine.locked = true;
    Node predecessor = tail.getAndSet(mine);
    inherited[me] = predecessor;
    while (predecessor.locked) {}
  }

  public void unlock(int me) {
    node[me].locked = false;
    node[me] = inherited[me];
  }
}
