package io.lockstress.algorithms.bakery;

/**
 * A Bakery that has run for a long time: the second label drawn wraps round and jumps the queue.
 */
public final class OverflowingBakery extends Bakery {
  public OverflowingBakery(int threads) {
    super(threads);
    label.set(0, Long.MAX_VALUE - 1);
  }
}
