package io.lockstress.scenarios;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** Threads take new labels from a timestamp system. */
public final class Label {
  private Label() {}

  @JCStressTest
  @JCStressMeta(Seen.Grading.class)
  @State
  public static class Two {
    private final Standings standings = new Standings();

    @Actor
    public void thread0() {
      standings.relabel(0);
    }

    @Actor
    public void thread1() {
      standings.relabel(1);
    }

    @Arbiter
    public void inspect(L_Result r) {
      r.r1 = standings.inspect();
    }
  }

  @JCStressTest
  @JCStressMeta(Seen.Grading.class)
  @State
  public static class Three {
    private final Standings standings = new Standings();

    @Actor
    public void thread0() {
      standings.relabel(0);
    }

    @Actor
    public void thread1() {
      standings.relabel(1);
    }

    @Actor
    public void thread2() {
      standings.relabel(2);
    }

    @Arbiter
    public void inspect(L_Result r) {
      r.r1 = standings.inspect();
    }
  }

  @JCStressTest
  @JCStressMeta(Seen.Grading.class)
  @State
  public static class Four {
    private final Standings standings = new Standings();

    @Actor
    public void thread0() {
      standings.relabel(0);
    }

    @Actor
    public void thread1() {
      standings.relabel(1);
    }

    @Actor
    public void thread2() {
      standings.relabel(2);
    }

    @Actor
    public void thread3() {
      standings.relabel(3);
    }

    @Arbiter
    public void inspect(L_Result r) {
      r.r1 = standings.inspect();
    }
  }
}
