package io.lockstress.scenarios;

/** A room behind a read-write lock. A reader looks for a write that has begun and not ended. */
public abstract class ReadersRoom extends Visits {
  private final int writers;
  private int begun;
  private int ended;
  private boolean disturbed;

  /** {@code writers} says how many write in the first round. The roles then move round. */
  ReadersRoom(int threads, int writers, int usualRounds) {
    super(threads, 1, usualRounds);
    this.writers = writers;
  }

  /** It returns the stamp to unlock with, if the lock has those. */
  protected abstract long lockRead(int me) throws Throwable;

  protected abstract void unlockRead(int me, long stamp) throws Throwable;

  protected abstract long lockWrite(int me) throws Throwable;

  protected abstract void unlockWrite(int me, long stamp) throws Throwable;

  @Override
  final boolean pass(int me, int round) throws Throwable {
    if ((me + round) % uses.length >= writers) {
      if (!readsWhole(me)) {
        disturbed = true;
      }
      return false;
    }
    long stamp = lockWrite(me);
    begun++;
    inside();
    ended++;
    unlockWrite(me, stamp);
    return true;
  }

  boolean readsWhole(int me) throws Throwable {
    long stamp = lockRead(me);
    boolean whole = isWhole();
    unlockRead(me, stamp);
    return whole;
  }

  final boolean isWhole() {
    return ended == begun;
  }

  @Override
  public final void guard(int me, Runnable criticalSection) throws Throwable {
    long stamp = lockWrite(me);
    criticalSection.run();
    unlockWrite(me, stamp);
  }

  @Override
  final Seen inspect() {
    Seen ofWriters = super.inspect();
    return ofWriters == Seen.OK && disturbed ? Seen.READ_WHILE_WRITTEN : ofWriters;
  }
}
