package io.lockstress.explore;

import io.lockstress.explore.search.StateGraph;
import io.lockstress.results.Verdict;
import java.time.Duration;
import java.util.Optional;

/** The time and memory that a search may use. */
final class Limits {

  private static final double FULL = 0.7;
  private static final int STATES_BETWEEN_MEMORY_CHECKS = 1024;

  private final long deadline;
  private final long mostStates;

  Limits(Duration budget) {
    this(budget, Long.MAX_VALUE);
  }

  private Limits(Duration budget, long mostStates) {
    this.mostStates = mostStates;
    deadline = System.nanoTime() + budget.toNanos();
  }

  /** These limits, ending no later than that from now. */
  Limits atMost(Duration time) {
    return new Limits(
        Duration.ofNanos(Math.min(time.toNanos(), deadline - System.nanoTime())), mostStates);
  }

  Limits halved() {
    return atMost(Duration.ofNanos((deadline - System.nanoTime()) / 2));
  }

  Limits withStates(long most) {
    return new Limits(Duration.ofNanos(deadline - System.nanoTime()), most);
  }

  boolean isOutOfTime() {
    return Thread.currentThread().isInterrupted() || System.nanoTime() > deadline;
  }

  /** Why a search of this size must stop now, if it must. */
  Optional<String> exceededBy(StateGraph graph) {
    if (Thread.currentThread().isInterrupted()) {
      return Optional.of("interrupted");
    }
    if (isOutOfTime() || graph.size() > mostStates) {
      return Optional.of(Verdict.OUT_OF_TIME + " after " + graph.size() + " states");
    }
    if (graph.size() > StateGraph.MAX_STATES
        || (graph.expandedCount() % STATES_BETWEEN_MEMORY_CHECKS == 0 && isHeapFull())) {
      return Optional.of(Verdict.OUT_OF_MEMORY + " after " + graph.size() + " states");
    }
    return Optional.empty();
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
