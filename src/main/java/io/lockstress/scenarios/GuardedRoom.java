package io.lockstress.scenarios;

/** A room behind a lock or a semaphore. */
public abstract class GuardedRoom extends Visits {
  GuardedRoom(int threads, int capacity, int usualRounds) {
    super(threads, capacity, usualRounds);
  }

  protected abstract void acquire(int me) throws Throwable;

  protected abstract void release(int me) throws Throwable;

  @Override
  boolean pass(int me, int round) throws Throwable {
    acquire(me);
    inside();
    release(me);
    return true;
  }

  @Override
  public final void guard(int me, Runnable criticalSection) throws Throwable {
    acquire(me);
    criticalSection.run();
    release(me);
  }

  /** Uses the room after the inner levels are released, when the outermost must still hold. */
  final void visitNested(int me, int depth) throws Throwable {
    for (int level = 0; level < depth; level++) {
      acquire(me);
    }
    for (int level = 1; level < depth; level++) {
      release(me);
    }
    inside();
    release(me);
    uses[me]++;
  }
}
