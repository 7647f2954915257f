package io.lockstress.scenarios;

/** The values that the counter under test hands out. */
final class Tally {
  private final UnderTest counter = new UnderTest();
  private final long first = counter.next();
  private final long[] values = new long[UnderTest.threads() * Phase.rounds()];

  void count(int me) {
    for (int round = 0; round < Phase.rounds(); round++) {
      values[me * Phase.rounds() + round] = counter.next();
    }
  }

  Seen inspect() {
    if (counter.next() != first + values.length + 1) {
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
