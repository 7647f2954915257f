package io.lockstress.scenarios;

/** A room behind the lock or semaphore under test, and the ways in which a thread can visit it. */
final class GuardedRoom {
  private final UnderTest lock = new UnderTest();
  private final Room room = new Room();
  private final int[] uses = new int[UnderTest.threads()];

  void visit(int me) {
    visit(me, Phase.rounds());
  }

  void visit(int me, int rounds) {
    for (int round = 0; round < rounds; round++) {
      Phase.arrive();
      if (UnderTest.isScoped()) {
        lock.runLocked(this::inside);
      } else {
        lock.acquire(me);
        inside();
        lock.release(me);
      }
    }
    uses[me] = rounds;
  }

  /** Uses the room after the inner levels are released, when the outermost must still hold. */
  void visitNested(int me, int depth) {
    for (int level = 0; level < depth; level++) {
      lock.acquire(me);
    }
    for (int level = 1; level < depth; level++) {
      lock.release(me);
    }
    inside();
    lock.release(me);
    uses[me]++;
  }

  void enterForGood(int me) {
    lock.acquire(me);
  }

  private void inside() {
    if (Phase.enter()) {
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
