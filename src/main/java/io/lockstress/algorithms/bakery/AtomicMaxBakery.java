package io.lockstress.algorithms.bakery;

/** Drawing a number is one atomic step, so ties cannot arise. The step itself needs a lock. */
public final class AtomicMaxBakery extends NoTieBreakBakery {
  public AtomicMaxBakery(int threads) {
    super(threads);
  }

  @Override
  synchronized long draw(int me) {
    return super.draw(me);
  }
}
