package io.lockstress.scenarios;

/** A room whose visitors take turns to wait for the lock, and to try it and perhaps give up. */
public abstract class TriedRoom extends GuardedRoom {
  TriedRoom(int threads, int capacity, int usualRounds) {
    super(threads, capacity, usualRounds);
  }

  protected abstract boolean tryAcquire(int me) throws Throwable;

  @Override
  final boolean pass(int me, int round) throws Throwable {
    if ((me + round) % 2 == 1) {
      return super.pass(me, round);
    }
    if (!tryAcquire(me)) {
      return false;
    }
    inside();
    release(me);
    return true;
  }
}
