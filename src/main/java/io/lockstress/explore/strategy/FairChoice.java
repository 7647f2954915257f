package io.lockstress.explore.strategy;

import io.lockstress.vm.ThreadState;
import io.lockstress.vm.ThreadTable;
import java.util.Arrays;
import java.util.List;

/** Keeps a strategy from choosing a thread that spins, until the others have had their turn. */
final class FairChoice {
  /** For each thread, when it last had to yield, or 0 if it owes no turn. */
  private final int[] yieldedAt = new int[ThreadTable.MAX_THREADS];

  private int yields;

  void yields(ThreadState thread) {
    yieldedAt[thread.index] = ++yields;
  }

  /** A strategy's own preemption may go to any thread. It has only so many. */
  void forget() {
    if (yields > 0) {
      Arrays.fill(yieldedAt, 0);
      yields = 0;
    }
  }

  ThreadState choose(List<ThreadState> enabled, Strategy strategy) {
    if (yields == 0 || enabled.size() == 1) {
      return strategy.choose(enabled);
    }
    int earliest = enabled.stream().mapToInt(thread -> yieldedAt[thread.index]).min().orElseThrow();
    ThreadState chosen =
        strategy.choose(
            enabled.stream().filter(thread -> yieldedAt[thread.index] == earliest).toList());
    yieldedAt[chosen.index] = 0;
    return chosen;
  }
}
