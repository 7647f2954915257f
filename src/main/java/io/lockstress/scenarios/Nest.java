package io.lockstress.scenarios;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** Threads take a re-entrant lock that they already hold. */
public final class Nest {
  private Nest() {}

  /** Two levels, twice, so that a lock that changes shape is also used afterwards. */
  @JCStressTest
  @JCStressMeta(Seen.Grading.class)
  @State
  public static class Shallow {
    private final GuardedRoom room = new GuardedRoom();

    @Actor
    public void thread0() {
      room.visitNested(0, 2);
      room.visitNested(0, 2);
    }

    @Actor
    public void thread1() {
      room.visitNested(1, 2);
      room.visitNested(1, 2);
    }

    @Arbiter
    public void inspect(L_Result r) {
      r.r1 = room.inspect();
    }
  }

  /** More levels than a byte can count. */
  @JCStressTest
  @JCStressMeta(Seen.Grading.class)
  @State
  public static class Deep {
    private final GuardedRoom room = new GuardedRoom();

    @Actor
    public void thread0() {
      room.visitNested(0, 258);
    }

    @Actor
    public void thread1() {
      room.visitNested(1, 2);
    }

    @Arbiter
    public void inspect(L_Result r) {
      r.r1 = room.inspect();
    }
  }
}
