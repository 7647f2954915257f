package io.lockstress.scenarios.litmus;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** Data, then a flag that announces it: the heart of every hand-over. */
@JCStressTest
@State
@Outcome(id = "1, 0", expect = FORBIDDEN, desc = "The flag arrived before the data")
@Outcome(expect = ACCEPTABLE, desc = "An interleaving")
public class MessagePassing {
  private volatile int data;
  private volatile int flag;

  @Actor
  public void sender() {
    data = 1;
    flag = 1;
  }

  @Actor
  public void receiver(II_Result r) {
    r.r1 = flag;
    r.r2 = data;
  }
}
