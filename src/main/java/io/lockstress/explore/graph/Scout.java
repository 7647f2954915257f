package io.lockstress.explore.graph;

import io.lockstress.explore.machine.StepFlags;
import io.lockstress.explore.machine.TimeoutPolicy;
import io.lockstress.explore.reduce.ReducedMachine;
import io.lockstress.explore.reduce.StubbornSets;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Runs seeded random executions, so that a machine learns what is shared and what races. A search
 * that learns it far from its start must begin again, while an execution costs little. The scout
 * judges nothing: the search still finds whatever it has missed.
 */
public final class Scout {
  private static final int LONGEST_WALK = 3_000;

  /** A walk stays with one thread for about 2 to the power of one of these steps. */
  private static final int STRIDES = 7;

  private record Step(int thread, IntArrayList next) {}

  private final SplittableRandom random = new SplittableRandom(0);
  private final BooleanSupplier mustStop;

  public Scout(BooleanSupplier mustStop) {
    this.mustStop = mustStop;
  }

  /** Walks until so many steps have shown no new race. {@code atEnd} gets each last state. */
  public void walk(ReducedMachine machine, int quietSteps, Consumer<int[]> atEnd) {
    for (int quiet = 0; quiet < quietSteps && !mustStop.getAsBoolean(); ) {
      int races = machine.racesFound();
      int steps = walkOnce(machine, atEnd);
      quiet = machine.racesFound() > races ? 0 : quiet + steps + 1;
    }
  }

  private int walkOnce(ReducedMachine machine, Consumer<int[]> atEnd) {
    int stride = 2 << random.nextInt(STRIDES);
    int[] state = machine.start(true);
    int current = random.nextInt(machine.threadCount());
    int taken = 0;
    for (; taken < LONGEST_WALK && !mustStop.getAsBoolean(); taken++) {
      List<Step> steps = new ArrayList<>();
      machine.expand(
          state,
          new TimeoutPolicy(0, false),
          any -> StubbornSets.ALL,
          (label, next) -> steps.add(new Step(StepFlags.thread(label), new IntArrayList(next))));
      if (steps.isEmpty()) {
        atEnd.accept(state);
        break;
      }
      List<Step> own = ofThread(steps, current);
      List<Step> choices = own.isEmpty() || random.nextInt(stride) == 0 ? steps : own;
      Step step = choices.get(random.nextInt(choices.size()));
      state = step.next.toIntArray();
      current = steps.size() > 1 ? step.thread : current;
    }
    return taken;
  }

  private static List<Step> ofThread(List<Step> steps, int thread) {
    return steps.stream().filter(step -> step.thread == thread).toList();
  }
}
