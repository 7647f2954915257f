package io.lockstress.scenarios.litmus;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** Two reads of one place. Every mode but plain promises that they do not go back in time. */
@JCStressTest
@State
@Outcome(id = "1, 0", expect = FORBIDDEN, desc = "The second read saw the older value")
@Outcome(expect = ACCEPTABLE, desc = "An interleaving")
public class Coherence {
  private volatile int x;

  @Actor
  public void writer() {
    x = 1;
  }

  @Actor
  public void reader(II_Result r) {
    r.r1 = x;
    r.r2 = x;
  }
}
