import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** Each thread writes one field and reads the other. Both can miss the other's write. */
@JCStressTest
@State
@Outcome(id = "0, 0", expect = Expect.ACCEPTABLE_INTERESTING, desc = "Both missed")
@Outcome(expect = Expect.ACCEPTABLE)
public class BothMiss {
  int x;
  int y;

  @Actor
  public void left(II_Result result) {
    x = 1;
    result.r1 = y;
  }

  @Actor
  public void right(II_Result result) {
    y = 1;
    result.r2 = x;
  }
}
