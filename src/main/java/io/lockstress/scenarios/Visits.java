package io.lockstress.scenarios;

/** A room that threads visit, each as often as there are rounds. A subclass guards it. */
public abstract class Visits {
  final int rounds;
  final int[] uses;
  private final Room room;

  Visits(int threads, int capacity, int usualRounds) {
    rounds = Phase.rounds(usualRounds);
    uses = new int[threads];
    room = new Room(capacity);
  }

  /** Goes in, calls {@link #inside}, and comes out. Returns whether it used the room. */
  abstract boolean pass(int me, int round) throws Throwable;

  /** Runs other code where a visit would use the room. */
  public abstract void guard(int me, Runnable criticalSection) throws Throwable;

  final void visit(int me) throws Throwable {
    int entries = 0;
    for (int round = 0; round < rounds; round++) {
      Phase.arrive();
      entries += pass(me, round) ? 1 : 0;
    }
    if (Phase.usesRoom()) {
      uses[me] = entries;
    }
  }

  final void inside() {
    Phase.enter();
    if (Phase.usesRoom()) {
      room.use();
    }
    Phase.leave();
  }

  Seen inspect() {
    int total = 0;
    for (int count : uses) {
      total += count;
    }
    return room.inspect(total);
  }
}
