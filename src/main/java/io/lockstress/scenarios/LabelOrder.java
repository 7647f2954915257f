package io.lockstress.scenarios;

/** The order in which the timestamp system under test puts its threads. */
public abstract class LabelOrder {
  private final int threads;
  private final int rounds;

  LabelOrder(int threads, int usualRounds) {
    this.threads = threads;
    rounds = Phase.rounds(usualRounds);
  }

  protected abstract void label(int me) throws Throwable;

  protected abstract boolean precedes(int thread, int other) throws Throwable;

  void relabel(int me) throws Throwable {
    for (int round = 0; round < rounds; round++) {
      label(me);
    }
  }

  Seen inspect() throws Throwable {
    // A tournament is a total order exactly when no two threads beat the same number of others.
    int ranks = 0;
    for (int thread = 0; thread < threads; thread++) {
      ranks |= 1 << rank(thread);
    }
    if (ranks != (1 << threads) - 1) {
      return Seen.CYCLE;
    }
    for (int thread = 0; thread < threads; thread++) {
      label(thread);
      if (rank(thread) != threads - 1) {
        return Seen.NOT_LATEST;
      }
    }
    return Seen.OK;
  }

  private int rank(int ranked) throws Throwable {
    int rank = 0;
    for (int rival = 0; rival < threads; rival++) {
      if (rival != ranked && precedes(rival, ranked)) {
        rank++;
      }
    }
    return rank;
  }
}
