package io.lockstress.scenarios;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Outcome;

/** The named outcomes of the generic scenarios. */
public enum Seen {
  OK,
  TWO_INSIDE,
  LOST_UPDATE,
  OVER_CAPACITY,
  DUPLICATE_VALUE,
  ITEM_LOST,
  ITEM_REPEATED,
  ITEM_STALE,
  ITEM_UNFINISHED,
  OUT_OF_ORDER,
  CYCLE,
  NOT_LATEST;

  /** The grading that those scenarios share. */
  @Outcome(id = "OK", expect = ACCEPTABLE, desc = "Nothing went wrong")
  @Outcome(id = "TWO_INSIDE", expect = FORBIDDEN, desc = "Two threads were inside at once")
  @Outcome(id = "LOST_UPDATE", expect = FORBIDDEN, desc = "An update was lost")
  @Outcome(id = "OVER_CAPACITY", expect = FORBIDDEN, desc = "More threads were inside than fit")
  @Outcome(id = "DUPLICATE_VALUE", expect = FORBIDDEN, desc = "Two calls got the same value")
  @Outcome(id = "ITEM_LOST", expect = FORBIDDEN, desc = "An item never came out")
  @Outcome(id = "ITEM_REPEATED", expect = FORBIDDEN, desc = "An item came out twice")
  @Outcome(id = "ITEM_STALE", expect = FORBIDDEN, desc = "An item came out that was never put in")
  @Outcome(
      id = "ITEM_UNFINISHED",
      expect = FORBIDDEN,
      desc = "An item came out before what its producer had written for it")
  @Outcome(id = "OUT_OF_ORDER", expect = FORBIDDEN, desc = "A producer's items came out of order")
  @Outcome(id = "CYCLE", expect = FORBIDDEN, desc = "The labels are not totally ordered")
  @Outcome(id = "NOT_LATEST", expect = FORBIDDEN, desc = "A new label is not the latest")
  public static final class Grading {
    private Grading() {}
  }
}
