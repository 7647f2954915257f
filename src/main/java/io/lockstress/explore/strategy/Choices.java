package io.lockstress.explore.strategy;

import java.util.ArrayList;
import java.util.List;

/** The steps of an execution, as all that was chosen in it. */
public final class Choices {
  /**
   * A thread takes one alternative of one of its moves, and then so many more steps in order and in
   * the usual way.
   */
  public record Run(int thread, int move, int alternative, int more) {}

  private final List<Run> runs = new ArrayList<>();

  public void add(int thread, int move, int alternative) {
    if (move == 0
        && alternative == 0
        && !runs.isEmpty()
        && runs.get(runs.size() - 1).thread == thread) {
      extend(1);
    } else {
      runs.add(new Run(thread, move, alternative, 0));
    }
  }

  /** The thread of the last step has taken so many more. */
  void extend(int steps) {
    if (steps > 0) {
      Run last = runs.get(runs.size() - 1);
      runs.set(
          runs.size() - 1, new Run(last.thread, last.move, last.alternative, last.more + steps));
    }
  }

  public static long stepsIn(List<Run> runs) {
    return runs.stream().mapToLong(run -> 1L + run.more).sum();
  }

  public List<Run> runs() {
    return List.copyOf(runs);
  }
}
