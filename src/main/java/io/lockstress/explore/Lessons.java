package io.lockstress.explore;

import io.lockstress.explore.strategy.StepCounter;
import io.lockstress.vm.LateClasses;
import io.lockstress.vm.Reduction;
import io.lockstress.vm.Reductions;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/**
 * What the samples so far have learnt. A sample depends only on this, the seed and its number. No
 * part of it is changed once it is here.
 *
 * @param mostWork after which a sample is cut off
 * @param longestWhole the work of the longest sample that ended, roughly
 */
record Lessons(
    BitSet sharedNames,
    Set<Reduction> reductions,
    LateClasses lateClasses,
    StepCounter.Length length,
    long mostWork,
    long longestWhole) {
  private static final long FIRST_LIMIT = 1 << 22;

  private static final int TIMES_THE_LONGEST = 64;

  /** Until a sample has ended, one that is cut off may be endless, so others are tried first. */
  private static final int TRIES_FOR_EACH_LIMIT = 4;

  static Lessons first(Set<Reduction> allowed) {
    Set<Reduction> reductions = new HashSet<>(allowed);

    // A sample's steps are its accesses to shared places, and its replay must take the same ones.
    reductions.add(Reduction.THREAD_LOCAL_DATA);
    return new Lessons(
        new BitSet(),
        reductions,
        new LateClasses(),
        new StepCounter.Length(0, 0, 0),
        FIRST_LIMIT,
        0);
  }

  /** Whether a sample of so much work would be cut off at first, or nearly so. */
  static boolean isLong(long work) {
    return work > FIRST_LIMIT / 2;
  }

  Reductions newReductions() {
    Reductions fresh = new Reductions(reductions);
    fresh.lateClasses().copyFrom(lateClasses);
    return fresh;
  }

  boolean fits(Reductions used) {
    return used.allows(reductions) && used.lateClasses().isLike(lateClasses);
  }

  Lessons with(BitSet names) {
    return new Lessons(names, reductions, lateClasses, length, mostWork, longestWhole);
  }

  Lessons with(Reductions used) {
    return new Lessons(
        sharedNames,
        used.allowed(),
        new LateClasses().copyFrom(used.lateClasses()),
        length,
        mostWork,
        longestWhole);
  }

  Lessons without(Reduction reduction) {
    Reductions fewer = newReductions();
    fewer.withdraw(reduction);
    return with(fewer);
  }

  /** The same lessons, unless this whole sample was much longer than was expected. */
  Lessons afterWhole(StepCounter.Length seen, long work) {
    return length.isNearly(seen) && work <= 2 * longestWhole
        ? this
        : new Lessons(
            sharedNames,
            reductions,
            lateClasses,
            longestWhole == 0 ? seen : length.max(seen),
            mostWork,
            Math.max(longestWhole, work));
  }

  /** The same lessons, unless samples deserve more room than this one had when it was cut off. */
  Lessons afterCutOff(int sample, StepCounter.Length seen) {
    if (longestWhole > 0) {
      return mostWork >= TIMES_THE_LONGEST * longestWhole ? this : with(length, 8 * mostWork);
    }
    return with(seen, (sample + 1) % TRIES_FOR_EACH_LIMIT == 0 ? 8 * mostWork : mostWork);
  }

  private Lessons with(StepCounter.Length expected, long room) {
    return new Lessons(sharedNames, reductions, lateClasses, expected, room, longestWhole);
  }
}
