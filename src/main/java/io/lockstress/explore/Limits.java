package io.lockstress.explore;

import io.lockstress.explore.graph.StateGraph;
import io.lockstress.results.Cause;
import java.time.Duration;
import java.util.Optional;
import java.util.function.LongConsumer;

/** The time and memory that a search may use. */
final class Limits {
  private static final double FULL = 0.7;
  private static final int CALLS_BETWEEN_MEMORY_CHECKS = 1024;

  private final long deadline;
  private final long mostStates;
  private final LongConsumer progress;
  private int calls;
  private boolean outOfMemory;

  Limits(Duration budget) {
    this(budget, states -> {});
  }

  /** {@code progress} is told now and then how many states a search has. */
  Limits(Duration budget, LongConsumer progress) {
    this(budget, Long.MAX_VALUE, progress);
  }

  private Limits(Duration budget, long mostStates, LongConsumer progress) {
    this.mostStates = mostStates;
    this.progress = progress;
    deadline = System.nanoTime() + budget.toNanos();
  }

  /** These limits, ending no later than that from now. */
  Limits atMost(Duration time) {
    return new Limits(
        Duration.ofNanos(Math.min(time.toNanos(), deadline - System.nanoTime())),
        mostStates,
        progress);
  }

  Limits halved() {
    return atMost(Duration.ofNanos((deadline - System.nanoTime()) / 2));
  }

  Limits withStates(long most) {
    return new Limits(Duration.ofNanos(deadline - System.nanoTime()), most, progress);
  }

  boolean isOutOfTime() {
    return Thread.currentThread().isInterrupted() || System.nanoTime() > deadline;
  }

  boolean isExhausted() {
    return isOutOfTime() || isOutOfMemory();
  }

  private boolean isOutOfMemory() {
    outOfMemory = outOfMemory || (++calls % CALLS_BETWEEN_MEMORY_CHECKS == 0 && isHeapFull());
    return outOfMemory;
  }

  /** Why a search of this size must stop now, if it must. */
  Optional<Cause.Limit> exceededBy(StateGraph graph) {
    progress.accept(graph.size());
    if (Thread.currentThread().isInterrupted()) {
      return Optional.of(Cause.Limit.INTERRUPT);
    }
    if (isOutOfTime() || graph.size() > mostStates) {
      return Optional.of(Cause.Limit.BUDGET);
    }
    if (isOutOfMemory()) {
      outOfMemory = false;
      return Optional.of(Cause.Limit.MEMORY);
    }
    return graph.size() > StateGraph.MAX_STATES
        ? Optional.of(Cause.Limit.STATES)
        : Optional.empty();
  }

  private static boolean isHeapFull() {
    if (usedShare() < FULL + 0.15) {
      return false;
    }
    System.gc();
    return usedShare() > FULL;
  }

  private static double usedShare() {
    Runtime heap = Runtime.getRuntime();
    return (double) (heap.totalMemory() - heap.freeMemory()) / heap.maxMemory();
  }
}
