package io.lockstress.scenarios.litmus;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.IIII_Result;

/** Independent reads of independent writes (IRIW): do two readers agree on which came first? */
@JCStressTest
@State
@Outcome(id = "1, 0, 1, 0", expect = FORBIDDEN, desc = "The readers disagree on the order")
@Outcome(expect = ACCEPTABLE, desc = "An interleaving")
public class IndependentReads {
  private volatile int x;
  private volatile int y;

  @Actor
  public void writeX() {
    x = 1;
  }

  @Actor
  public void writeY() {
    y = 1;
  }

  @Actor
  public void readXThenY(IIII_Result r) {
    r.r1 = x;
    r.r2 = y;
  }

  @Actor
  public void readYThenX(IIII_Result r) {
    r.r3 = y;
    r.r4 = x;
  }
}
