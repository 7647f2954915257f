package io.lockstress.scenarios;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/**
 * Empty tests, for which jcstress's processor writes a runner when Lockstress is built. Each check
 * replaces the one of its size with a class made from its script, so sampling needs no compiler.
 */
public final class Actors {
  private Actors() {}

  /** A runner uses a test again if it has no superclass and no fields, so these have one. */
  abstract static class Fixture {}

  @JCStressTest
  @State
  @Outcome(expect = Expect.FORBIDDEN)
  public static class Of1 extends Fixture {
    @Actor
    public void thread0() {}

    @Arbiter
    public void arbiter(L_Result r) {}
  }

  @JCStressTest
  @State
  @Outcome(expect = Expect.FORBIDDEN)
  public static class Of2 extends Fixture {
    @Actor
    public void thread0() {}

    @Actor
    public void thread1() {}

    @Arbiter
    public void arbiter(L_Result r) {}
  }

  @JCStressTest
  @State
  @Outcome(expect = Expect.FORBIDDEN)
  public static class Of3 extends Fixture {
    @Actor
    public void thread0() {}

    @Actor
    public void thread1() {}

    @Actor
    public void thread2() {}

    @Arbiter
    public void arbiter(L_Result r) {}
  }

  @JCStressTest
  @State
  @Outcome(expect = Expect.FORBIDDEN)
  public static class Of4 extends Fixture {
    @Actor
    public void thread0() {}

    @Actor
    public void thread1() {}

    @Actor
    public void thread2() {}

    @Actor
    public void thread3() {}

    @Arbiter
    public void arbiter(L_Result r) {}
  }
}
