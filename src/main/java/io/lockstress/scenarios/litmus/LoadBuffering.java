package io.lockstress.scenarios.litmus;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** Each thread reads one place and then writes the other. */
@JCStressTest
@State
@Outcome(id = "1, 1", expect = FORBIDDEN, desc = "Both writes overtook the reads")
@Outcome(expect = ACCEPTABLE, desc = "An interleaving")
public class LoadBuffering {
  private volatile int x;
  private volatile int y;

  @Actor
  public void left(II_Result r) {
    r.r1 = x;
    y = 1;
  }

  @Actor
  public void right(II_Result r) {
    r.r2 = y;
    x = 1;
  }
}
