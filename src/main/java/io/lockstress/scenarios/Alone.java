package io.lockstress.scenarios;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** The first and the last thread each use a lock that nobody else comes to. */
@JCStressTest
@JCStressMeta(Seen.Grading.class)
@State
public class Alone {
  private final GuardedRoom first = new GuardedRoom();
  private final GuardedRoom last = new GuardedRoom();

  @Actor
  public void thread0() {
    first.visit(0, 2);
    last.visit(UnderTest.threads() - 1, 2);
  }

  @Arbiter
  public void inspect(L_Result r) {
    r.r1 = first.inspect() == Seen.OK ? last.inspect() : first.inspect();
  }
}
