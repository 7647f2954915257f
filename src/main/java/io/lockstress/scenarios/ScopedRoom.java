package io.lockstress.scenarios;

/** A room behind a lock that runs the critical section itself. */
public abstract class ScopedRoom extends Visits {
  ScopedRoom(int threads, int capacity, int usualRounds) {
    super(threads, capacity, usualRounds);
  }

  protected abstract void runLocked(Runnable criticalSection) throws Throwable;

  @Override
  final boolean pass(int me, int round) throws Throwable {
    runLocked(this::inside);
    return true;
  }

  @Override
  public final void guard(int me, Runnable criticalSection) throws Throwable {
    runLocked(criticalSection);
  }
}
