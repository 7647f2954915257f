package io.lockstress.scenarios;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** Threads draw values from a counter. */
public final class Count {
  private Count() {}

  @JCStressTest
  @JCStressMeta(Seen.Grading.class)
  @State
  public static class Two {
    private final Tally tally = new Tally();

    @Actor
    public void thread0() {
      tally.count(0);
    }

    @Actor
    public void thread1() {
      tally.count(1);
    }

    @Arbiter
    public void inspect(L_Result r) {
      r.r1 = tally.inspect();
    }
  }

  @JCStressTest
  @JCStressMeta(Seen.Grading.class)
  @State
  public static class Three {
    private final Tally tally = new Tally();

    @Actor
    public void thread0() {
      tally.count(0);
    }

    @Actor
    public void thread1() {
      tally.count(1);
    }

    @Actor
    public void thread2() {
      tally.count(2);
    }

    @Arbiter
    public void inspect(L_Result r) {
      r.r1 = tally.inspect();
    }
  }

  @JCStressTest
  @JCStressMeta(Seen.Grading.class)
  @State
  public static class Four {
    private final Tally tally = new Tally();

    @Actor
    public void thread0() {
      tally.count(0);
    }

    @Actor
    public void thread1() {
      tally.count(1);
    }

    @Actor
    public void thread2() {
      tally.count(2);
    }

    @Actor
    public void thread3() {
      tally.count(3);
    }

    @Arbiter
    public void inspect(L_Result r) {
      r.r1 = tally.inspect();
    }
  }
}
