package io.lockstress.scenarios;

/** A room whose readers take no lock, and ask afterwards whether a writer came. */
public abstract class OptimistsRoom extends ReadersRoom {
  OptimistsRoom(int threads, int writers, int usualRounds) {
    super(threads, writers, usualRounds);
  }

  protected abstract long tryOptimisticRead() throws Throwable;

  protected abstract boolean validate(long stamp) throws Throwable;

  @Override
  final boolean readsWhole(int me) throws Throwable {
    long stamp = tryOptimisticRead();
    boolean whole = isWhole();
    return !validate(stamp) || whole;
  }
}
