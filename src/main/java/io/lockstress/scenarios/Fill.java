package io.lockstress.scenarios;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** As many threads as fit enter and stay, so the test ends only if all are inside at once. */
public final class Fill {
  private Fill() {}

  private static void enterIfItFits(GuardedRoom room, int me) {
    if (me < UnderTest.capacity()) {
      room.enterForGood(me);
    }
  }

  @JCStressTest
  @JCStressMeta(Seen.Grading.class)
  @State
  public static class Three {
    private final GuardedRoom room = new GuardedRoom();

    @Actor
    public void thread0() {
      enterIfItFits(room, 0);
    }

    @Actor
    public void thread1() {
      enterIfItFits(room, 1);
    }

    @Actor
    public void thread2() {
      enterIfItFits(room, 2);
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
      enterIfItFits(room, 0);
    }

    @Actor
    public void thread1() {
      enterIfItFits(room, 1);
    }

    @Actor
    public void thread2() {
      enterIfItFits(room, 2);
    }

    @Actor
    public void thread3() {
      enterIfItFits(room, 3);
    }

    @Arbiter
    public void inspect(L_Result r) {
      r.r1 = room.inspect();
    }
  }
}
