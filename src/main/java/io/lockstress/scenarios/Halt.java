package io.lockstress.scenarios;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** One thread fewer than fit halts inside, and the others must still get through. */
public final class Halt {
  private Halt() {}

  private static void haltOrPass(GuardedRoom room, int me) {
    if (me < UnderTest.capacity() - 1) {
      room.enterForGood(me);
    } else {
      room.visit(me);
    }
  }

  @JCStressTest
  @JCStressMeta(Seen.Grading.class)
  @State
  public static class Three {
    private final GuardedRoom room = new GuardedRoom();

    @Actor
    public void thread0() {
      haltOrPass(room, 0);
    }

    @Actor
    public void thread1() {
      haltOrPass(room, 1);
    }

    @Actor
    public void thread2() {
      haltOrPass(room, 2);
    }

    @Arbiter
    public void inspect(L_Result r) {
      r.r1 = room.inspect();
    }
  }

  @JCStressTest
  @JCStressMeta(Seen.Grading.class)
  @State
  public static class Four {
    private final GuardedRoom room = new GuardedRoom();

    @Actor
    public void thread0() {
      haltOrPass(room, 0);
    }

    @Actor
    public void thread1() {
      haltOrPass(room, 1);
    }

    @Actor
    public void thread2() {
      haltOrPass(room, 2);
    }

    @Actor
    public void thread3() {
      haltOrPass(room, 3);
    }

    @Arbiter
    public void inspect(L_Result r) {
      r.r1 = room.inspect();
    }
  }
}
