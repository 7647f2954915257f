package io.lockstress.vm.jdk;

import io.lockstress.vm.Execution;
import io.lockstress.vm.LoopPosition;
import io.lockstress.vm.Reduction;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a loop that draws from a seeded generator and may never end, such as one that backs
 * off. Each draw makes a new state, so a search with the real numbers would not finish. A loop that
 * counts its turns in a local variable is never taken for one.
 */
final class SeededLoops {
  /** The turns of several threads multiply, and a search can afford about so many in all. */
  private static final int COMBINED_TURNS = 500;

  private static final int LEAST_TURNS = 8;

  /**
   * For each place in a thread's code, how many numbers the thread had drawn when it came there.
   */
  private final Map<Long, BitSet> turns = new HashMap<>();

  private final BitSet loopingThreads = new BitSet();
  private @Nullable Execution lastToDraw;

  void noteDraw(Execution run, int earlierDraws) {
    // Draws with no step of the search between them make no states, so they count as one.
    if (run == lastToDraw) {
      return;
    }
    lastToDraw = run;
    BitSet here = turns.computeIfAbsent(LoopPosition.of(run.thread), place -> new BitSet());
    here.set(earlierDraws);
    if (here.cardinality() > LEAST_TURNS / 2) {
      loopingThreads.set(run.thread.index);
    }
    if (here.cardinality() > LEAST_TURNS
        && Math.pow(here.cardinality(), loopingThreads.cardinality()) > COMBINED_TURNS) {
      run.vm.reductions().withdraw(Reduction.REAL_SEEDS);
    }
  }
}
