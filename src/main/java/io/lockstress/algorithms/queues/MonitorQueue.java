package io.lockstress.algorithms.queues;

/**
 * A bounded queue in a monitor (Herlihy and Shavit, figure 2.14, repaired). Any thread may call.
 */
public class MonitorQueue {
  final int[] items;
  int head;
  int tail;

  public MonitorQueue(int capacity) {
    items = new int[capacity];
  }

  public synchronized void enq(int item) throws InterruptedException {
    while (tail - head == items.length) {
      wait();
    }
    items[tail++ % items.length] = item;
    notifyAll();
  }

  public synchronized int deq() throws InterruptedException {
    while (tail == head) {
      wait();
    }
    notifyAll();
    return items[head++ % items.length];
  }
}
