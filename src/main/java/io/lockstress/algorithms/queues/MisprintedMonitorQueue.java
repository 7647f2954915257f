package io.lockstress.algorithms.queues;

/** The figure as printed: {@code deq} neither holds the monitor nor wraps its index. */
public final class MisprintedMonitorQueue extends MonitorQueue {
  public MisprintedMonitorQueue(int capacity) {
    super(capacity);
  }

  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // The misprint under test.
  public int deq() throws InterruptedException {
    while (tail == head) {
      wait();
    }
    int item = items[head++];
    notifyAll();
    return item;
  }
}
