package io.lockstress.explore.search;

import io.lockstress.explore.machine.WindowMachine;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Runs seeded executions of a program beside the search of its states. The search proves, but with
 * many threads it never gets far from the start, while a sample goes to the end.
 */
public final class Sampler {
  /** Judges what a sample reaches. The state changes in place, so it must be copied to be kept. */
  public interface Watcher {
    void moved(int[] state, int thread, Supplier<Schedule> way);

    void ended(int[] state, Supplier<Schedule> way);
  }

  /** So many come before the search, in order, and teach it what is shared. */
  private static final int FIRST = 24;

  /** A state of the search pays for one step of a sample if the threads squared are this many. */
  private static final int THREADS_SQUARED_FOR_A_STEP = 128;

  private static final int MOST_ODDITIES = 3;

  private final boolean hurried;
  private final long seed;
  private final boolean eager;
  private int whole;
  private int finished;
  private int length = 1;
  private long credit;

  /** {@code hurried} says whether long timeouts can end at any moment. */
  public Sampler(boolean hurried, long seed, boolean eager) {
    this.seed = seed;
    this.eager = eager;
    this.hurried = hurried;
  }

  /**
   * Is called for each state of the search, and runs the samples that are due. They are paced by
   * work and not by time, so that every run finds the same fault. One that a restart cuts off is
   * run again.
   */
  public void keepUp(WindowMachine machine, Watcher watcher, BooleanSupplier mustStop) {
    credit +=
        eager
            ? 4L * THREADS_SQUARED_FOR_A_STEP
            : (long) machine.threadCount() * machine.threadCount();
    while ((finished < FIRST || credit > 0) && !mustStop.getAsBoolean()) {
      SplittableRandom random = new SplittableRandom(finished + 1_000_003 * seed).split();
      int oddities =
          finished >= FIRST && random.nextBoolean() ? 1 + random.nextInt(MOST_ODDITIES) : 0;
      Walk walk =
          new Walk(machine, new Priorities(finished, length, random), random, oddities, hurried);
      int steps = walk.run(watcher, mustStop);
      whole += walk.isWhole() ? 1 : 0;
      credit -= finished < FIRST ? 0 : (steps + 1L) * THREADS_SQUARED_FOR_A_STEP;
      length = Math.max(1, finished == 0 ? steps : (3 * length + steps) / 4);
      finished++;
    }
  }

  /** How many executions ran to their end. */
  public int whole() {
    return whole;
  }
}
