package io.lockstress.scenarios;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** Threads compete for a lock or a semaphore, and use the room behind it. */
public final class Contend {
  private Contend() {}

  @JCStressTest
  @JCStressMeta(Seen.Grading.class)
  @State
  public static class Two {
    private final GuardedRoom room = new GuardedRoom();

    @Actor
    public void thread0() {
      room.visit(0);
    }

    @Actor
    public void thread1() {
      room.visit(1);
    }

    @Arbiter
    public void inspect(L_Result r) {
      r.r1 = room.inspect();
    }
  }

  @JCStressTest
  @JCStressMeta(Seen.Grading.class)
  @State
  public static class Three {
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

    @Actor
    public void thread3() {
      room.visit(3);
    }

    @Arbiter
    public void inspect(L_Result r) {
      r.r1 = room.inspect();
    }
  }
}
