package io.lockstress.vm;

import io.lockstress.results.Position;
import org.jspecify.annotations.Nullable;

/**
 * Looks now and then at a thread that loops without taking a step. It drops the thread's garbage,
 * and finds a cycle by Brent's method: it compares the thread with a copy, which it renews each
 * time that the turns have doubled.
 */
final class PrivateLoops {
  static final int FIRST_LOOK = 1024;
  private static final int TURNS_BETWEEN_LOOKS = 64;

  /** A comparison costs as much as the thread's memory, so they grow rarer. */
  private static final int LOOKS_FOR_EACH_COPY = 16;

  private static final int LEAST_GARBAGE = 256;
  private static final int TURNS_BETWEEN_QUESTIONS = 1 << 15;

  private @Nullable ThreadState earlier;
  private long earlierChanges;
  private int turnsAtCopy;
  private int nextComparison;
  private int liveObjects;
  private int turnsAtQuestion;

  /** Asks now and then whether the search has reason to end this step early. */
  boolean isDueForABreak(Execution run) {
    if (run.thread.turns - turnsAtQuestion < TURNS_BETWEEN_QUESTIONS) {
      return false;
    }
    turnsAtQuestion = run.thread.turns;
    return run.vm.endsLongStep.getAsBoolean();
  }

  /** Returns the count of turns at which to look again. */
  int look(Execution run) {
    ThreadState thread = run.thread;
    // A sample must take the same steps on every kind of memory, so it leaves cycles to the search.
    if (thread.turns >= nextComparison && (run.isAlone() || !run.vm.isSampling())) {
      if (earlier != null
          && earlierChanges == run.bus.changes()
          && thread.freeze().equals(earlier)) {
        throw new Trap.Stuck(Position.State.SPINS);
      }
      if (thread.turns / 2 >= turnsAtCopy) {
        earlier = thread.freeze().copy();
        earlierChanges = run.bus.changes();
        turnsAtCopy = thread.turns;
      }
      nextComparison = thread.turns + turnsAtCopy / LOOKS_FOR_EACH_COPY;
    } else if (thread.unpublished() > liveObjects + Math.max(LEAST_GARBAGE, liveObjects / 4)) {
      liveObjects = thread.freeze().unpublished();
    }
    return thread.turns + TURNS_BETWEEN_LOOKS;
  }
}
