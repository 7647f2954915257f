package io.lockstress.explore.standins;

import java.util.Date;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;

/** A wait set that is signalled first in, first out. A timed wait can end at any moment. */
@SuppressWarnings("WaitNotInLoop") // These are the waits that callers loop on.
final class ConditionStandIn implements Condition {
  /** The queue is one number, with a digit for each waiter and the oldest lowest. */
  private static final int DIGIT_BITS = 4;

  private static final int DIGIT = (1 << DIGIT_BITS) - 1;

  private final Object monitor;

  ConditionStandIn(Object monitor) {
    this.monitor = monitor;
  }

  @Override
  public void await() throws InterruptedException {
    ThreadStandIn.throwIfInterrupted();
    awaitUninterruptibly();
    ThreadStandIn.throwIfInterrupted();
  }

  @Override
  public void awaitUninterruptibly() {
    int me = ThreadStandIn.index() + 1;
    setWaiters(append(waiters(), me));
    int levels = Primitives.exitFully(monitor);
    Primitives.consume(Thread.currentThread(), Primitives.NOTIFIED);
    Primitives.reenter(monitor, levels);
    int others = 0;
    for (int rest = waiters(); rest != 0; rest >>>= DIGIT_BITS) {
      others = (rest & DIGIT) == me ? others : append(others, rest & DIGIT);
    }
    setWaiters(others);
  }

  @Override
  public long awaitNanos(long nanos) throws InterruptedException {
    Primitives.reenter(monitor, Primitives.exitFully(monitor));
    ThreadStandIn.throwIfInterrupted();
    return 0;
  }

  @Override
  public boolean await(long time, TimeUnit unit) throws InterruptedException {
    return awaitNanos(time) > 0;
  }

  @Override
  public boolean awaitUntil(Date deadline) throws InterruptedException {
    return awaitNanos(0) > 0;
  }

  @Override
  public void signal() {
    int waiters = waiters();
    if (waiters != 0) {
      setWaiters(waiters >>> DIGIT_BITS);
      Primitives.write(Primitives.thread((waiters & DIGIT) - 1), Primitives.NOTIFIED, 1);
    }
  }

  @Override
  public void signalAll() {
    while (waiters() != 0) {
      signal();
    }
  }

  private int waiters() {
    Primitives.requireHeld(monitor);
    return Primitives.read(this, Primitives.WAITERS);
  }

  private void setWaiters(int queue) {
    Primitives.write(this, Primitives.WAITERS, queue);
  }

  private static int append(int queue, int waiter) {
    return queue == 0
        ? waiter
        : append(queue >>> DIGIT_BITS, waiter) << DIGIT_BITS | (queue & DIGIT);
  }
}
