package io.lockstress.explore.graph;

import io.lockstress.explore.machine.StepFlags;
import io.lockstress.explore.machine.Transition;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/**
 * An execution, as all that took effect in it. A trace is drawn from one.
 *
 * @param loopStart the step at which the part that repeats for ever begins, or -1
 * @param end the last state
 */
public record Schedule(List<Step> steps, int loopStart, IntList end) {
  /**
   * One thread's transitions between two states.
   *
   * @param seen what the machine's observer has seen after it, if there is one
   */
  public record Step(int label, List<Transition> transitions, int seen) {
    public int thread() {
      return StepFlags.thread(label);
    }
  }

  public static Schedule of(List<Transition> transitions, int loopStart, int[] end) {
    return new Schedule(
        transitions.stream()
            .map(transition -> new Step(transition.label(), List.of(transition), 0))
            .toList(),
        loopStart,
        new IntArrayList(end));
  }

  public List<Transition> transitions() {
    return steps.stream().flatMap(step -> step.transitions.stream()).toList();
  }

  /** Where the loop begins among {@link #transitions}, or -1. */
  public int firstTransitionOfLoop() {
    return loopStart < 0
        ? -1
        : steps.subList(0, loopStart).stream().mapToInt(step -> step.transitions.size()).sum();
  }
}
