package io.lockstress.explore.search;

import io.lockstress.explore.machine.Effect;
import io.lockstress.explore.machine.StepFlags;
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
   * One thread's effects between two states.
   *
   * @param seen what the machine's observer has seen after it, if there is one
   */
  public record Step(int label, List<Effect> effects, int seen) {
    public int thread() {
      return StepFlags.thread(label);
    }
  }

  public static Schedule of(List<Effect> effects, int loopStart, int[] end) {
    return new Schedule(
        effects.stream().map(effect -> new Step(effect.label(), List.of(effect), 0)).toList(),
        loopStart,
        new IntArrayList(end));
  }

  public List<Effect> effects() {
    return steps.stream().flatMap(step -> step.effects.stream()).toList();
  }

  /** Where the loop begins among {@link #effects}, or -1. */
  public int firstEffectOfLoop() {
    return loopStart < 0
        ? -1
        : steps.subList(0, loopStart).stream().mapToInt(step -> step.effects.size()).sum();
  }
}
