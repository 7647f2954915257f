package io.lockstress.explore.graph;

import io.lockstress.explore.machine.StepFlags;
import java.util.SplittableRandom;

/**
 * Follows seeded random executions through a graph, to states that it has not yet expanded. A large
 * search that only went by distance could spend its budget before any execution had ended.
 */
final class Diver {
  private static final int LONGEST_DIVE = 3_000;
  private static final int STEPS_TO_FIND_A_STATE = 8;

  /** A dive stays with one thread for about 2 to the power of one of these steps. */
  private static final int STRIDES = 6;

  private static final int[] REORDERING_GAPS = {1, 1, 4, LONGEST_DIVE};

  private final StateGraph graph;
  private final SplittableRandom random = new SplittableRandom(0);
  private int state;
  private int thread;
  private int depth;
  private int stride = 2;

  /** A dive may reorder at one step in so many, since faults differ in how many they need. */
  private int stepsForEachReordering = 1;

  /**
   * A reordering shows only if others run while the overtaken access waits, so it is kept waiting.
   */
  private int delayed;

  private int delayEnds;

  Diver(StateGraph graph) {
    this.graph = graph;
  }

  /** The next state on its way that is still open, or {@link StateGraph#NONE} if none is near. */
  int nextOpenState() {
    for (int step = 0; step < STEPS_TO_FIND_A_STATE; step++) {
      boolean stale = graph.isStale(state);
      if (!stale && !graph.isExpanded(state)) {
        return state;
      } else if (stale
          || graph.firstEdge(state) == graph.endEdge(state)
          || ++depth > LONGEST_DIVE) {

        state = 0;
        depth = 0;
        delayEnds = 0;
        stride = 2 << random.nextInt(STRIDES);
        stepsForEachReordering = REORDERING_GAPS[random.nextInt(REORDERING_GAPS.length)];
      } else {
        int edge = chooseEdge();
        thread = StepFlags.thread(graph.label(edge));
        if (depth >= delayEnds && StepFlags.has(graph.label(edge), StepFlags.REORDERED)) {
          delayed = thread;
          delayEnds = depth + (1 << random.nextInt(STRIDES + 1));
        }
        state = graph.target(edge);
      }
    }
    return StateGraph.NONE;
  }

  private int chooseEdge() {
    boolean inOrder = random.nextInt(stepsForEachReordering) > 0;
    boolean sameThread = random.nextInt(stride) > 0;
    int chosen = 0;
    int bestRank = -1;
    int equals = 0;
    for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
      int label = graph.label(edge);
      boolean endsDelay =
          depth < delayEnds
              && StepFlags.thread(label) == delayed
              && StepFlags.has(label, StepFlags.OLDEST);
      int rank =
          (endsDelay ? 0 : 4)
              + (inOrder && !StepFlags.has(label, StepFlags.REORDERED) ? 2 : 0)
              + (sameThread && StepFlags.thread(label) == thread ? 1 : 0);
      if (rank >= bestRank) {
        equals = rank > bestRank ? 1 : equals + 1;
        bestRank = rank;
        chosen = random.nextInt(equals) == 0 ? edge : chosen;
      }
    }
    return chosen;
  }
}
