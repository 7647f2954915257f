package io.lockstress.scenarios.litmus;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** Each thread writes one place and reads the other: the heart of Peterson's lock. */
@JCStressTest
@State
@Outcome(id = "0, 0", expect = FORBIDDEN, desc = "Both reads overtook the writes")
@Outcome(expect = ACCEPTABLE, desc = "An interleaving")
public class StoreBuffering {
  private volatile int x;
  private volatile int y;

  @Actor
  public void left(II_Result r) {
    x = 1;
    r.r1 = y;
  }

  @Actor
  public void right(II_Result r) {
    y = 1;
    r.r2 = x;
  }
}
