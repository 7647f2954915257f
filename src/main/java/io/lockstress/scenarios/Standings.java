package io.lockstress.scenarios;

/** The order in which the timestamp system under test puts its threads. */
final class Standings {
  private final UnderTest timestamps = new UnderTest();

  void relabel(int me) {
    for (int round = 0; round < Phase.rounds(UnderTest.threads() == 4 ? 1 : 2); round++) {
      timestamps.label(me);
    }
  }

  Seen inspect() {
    // A tournament is a total order exactly when no two threads beat the same number of others.
    int ranks = 0;
    for (int thread = 0; thread < UnderTest.threads(); thread++) {
      ranks |= 1 << rank(thread);
    }
    if (ranks != (1 << UnderTest.threads()) - 1) {
      return Seen.CYCLE;
    }
    for (int thread = 0; thread < UnderTest.threads(); thread++) {
      timestamps.label(thread);
      if (rank(thread) != UnderTest.threads() - 1) {
        return Seen.NOT_LATEST;
      }
    }
    return Seen.OK;
  }

  private int rank(int ranked) {
    int rank = 0;
    for (int rival = 0; rival < UnderTest.threads(); rival++) {
      if (rival != ranked && timestamps.precedes(rival, ranked)) {
        rank++;
      }
    }
    return rank;
  }
}
