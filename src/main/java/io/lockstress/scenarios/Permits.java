package io.lockstress.scenarios;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** What a semaphore must do beyond acting as a lock. */
public final class Permits {
  private Permits() {}

  /** Three threads share two permits, and both must be there at the end. */
  @JCStressTest
  @JCStressMeta(Seen.Grading.class)
  @State
  public static class Kept {
    private final GuardedRoom room = new GuardedRoom();

    @Actor
    public void thread0() {
      room.visit(0);
    }

    @Actor
    public void thread1() {
      room.visit(1);
    }

    @Actor
    public void thread2() {
      room.visit(2);
    }

    @Arbiter
    public void inspect(L_Result r) {
      room.enterForGood(0);
      room.enterForGood(1);
      r.r1 = room.inspect();
    }
  }

  /** Two threads wait on an empty semaphore, and a third gives each a permit. */
  @JCStressTest
  @JCStressMeta(Seen.Grading.class)
  @State
  public static class WakeUps {
    private final UnderTest semaphore = new UnderTest();

    @Actor
    public void waiter0() {
      semaphore.acquire(0);
    }

    @Actor
    public void waiter1() {
      semaphore.acquire(1);
    }

    @Actor
    public void giver() {
      semaphore.release(2);
      semaphore.release(2);
    }

    @Arbiter
    public void inspect(L_Result r) {
      r.r1 = Seen.OK;
    }
  }
}
