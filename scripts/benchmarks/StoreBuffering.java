package peers;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** Passes as it stands. The benchmark also runs it without the modifier, and then it fails. */
@JCStressTest
@State
@Outcome(id = "0, 0", expect = Expect.FORBIDDEN)
@Outcome(expect = Expect.ACCEPTABLE)
public class StoreBuffering {
  volatile int x;
  volatile int y;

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
