package io.lockstress.scenarios;

/** The values that the counter under test hands out. */
public abstract class Tally {
  private final int rounds;
  private final long[] values;
  private long first;

  Tally(int threads, int usualRounds) {
    rounds = Phase.rounds(usualRounds);
    values = new long[threads * rounds];
  }

  protected abstract long next() throws Throwable;

  void begin() throws Throwable {
    first = next();
  }

  void count(int me) throws Throwable {
    for (int round = 0; round < rounds; round++) {
      values[me * rounds + round] = next();
    }
  }

  Seen inspect() throws Throwable {
    if (next() != first + values.length + 1) {
      return Seen.LOST_UPDATE;
    }
    for (int one = 0; one < values.length; one++) {
      for (int other = 0; other < one; other++) {
        if (values[one] == values[other]) {
          return Seen.DUPLICATE_VALUE;
        }
      }
    }
    return Seen.OK;
  }
}
