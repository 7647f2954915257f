package io.lockstress.algorithms.queues;

/**
 * A ring buffer for one producer and one consumer (Lamport, 1983; Herlihy and Shavit, figure 2.15).
 * It needs no lock because each index has one writer.
 */
public final class TwoThreadQueue {
  private final int[] items;
  private volatile int head;
  private volatile int tail;

  public TwoThreadQueue(int capacity) {
    items = new int[capacity];
  }

  public void enq(int item) {
    int slot = tail;
    while (slot - head == items.length) {}
    items[slot % items.length] = item;
    tail = slot + 1;
  }

  public int deq() {
    int slot = head;
    while (tail == slot) {}
    int item = items[slot % items.length];
    head = slot + 1;
    return item;
  }
}
