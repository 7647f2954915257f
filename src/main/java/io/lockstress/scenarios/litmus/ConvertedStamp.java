package io.lockstress.scenarios.litmus;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.concurrent.locks.StampedLock;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** An optimistic reader, and a writer that turns its read lock into the write lock. */
@JCStressTest
@State
@Outcome(
    id = {"1, 0", "0, 1"},
    expect = FORBIDDEN,
    desc = "A read that saw half of a write was valid")
@Outcome(expect = ACCEPTABLE, desc = "The read was whole, or was not valid")
public class ConvertedStamp {
  private final StampedLock lock = new StampedLock();
  private int x;
  private int y;

  @Actor
  public void writer() {
    long stamp = lock.tryConvertToWriteLock(lock.readLock());
    x = 1;
    y = 1;
    lock.unlockWrite(stamp);
  }

  @Actor
  public void reader(II_Result r) {
    long stamp = lock.tryOptimisticRead();
    int seenX = x;
    int seenY = y;
    boolean valid = lock.validate(stamp);
    r.r1 = valid ? seenX : -1;
    r.r2 = valid ? seenY : -1;
  }
}
