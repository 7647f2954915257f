package io.lockstress.explore.reduce;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.lockstress.explore.machine.LocalState;
import io.lockstress.explore.machine.MayAccessSet;
import io.lockstress.explore.machine.Memories;
import io.lockstress.explore.machine.ThreadStates;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Of like threads that are at the same point, it is enough to move the first. An execution that
 * begins with a step of another is as good as the one in which the two have swapped parts.
 *
 * <p>{@link Bisimulation} shows that they differ only in their constants and outputs. The swap is
 * sound in a state if the constants stay as they are, and nobody uses the outputs except to join
 * both threads. No state is renamed, so every path of the graph is a real execution. Like a
 * stubborn set, the answer rests on the steps that are known, and is asked for again when there are
 * more.
 */
final class Symmetry {
  private static final int READS = MayAccessSet.bitOf(MayAccessSet.Use.READ);
  private static final int WRITES = MayAccessSet.bitOf(MayAccessSet.Use.WRITE);
  private static final int JOINS = MayAccessSet.bitOf(MayAccessSet.Use.AWAIT_ZERO);

  /** For a thread state that is too new to have one. */
  private static final MayAccessSet NOTHING = new MayAccessSet();

  private final int count;
  private final ThreadStates threads;
  private final Memories memories;
  private final Conflicts conflicts;
  private final MayAccessSets mayAccessSets;
  private final SymmetryClasses classes;
  private Joins joins = new Joins();

  Symmetry(
      int count,
      ThreadStates threads,
      Memories memories,
      Conflicts conflicts,
      MayAccessSets mayAccessSets,
      SymmetryClasses classes) {
    this.count = count;
    this.threads = threads;
    this.memories = memories;
    this.conflicts = conflicts;
    this.mayAccessSets = mayAccessSets;
    this.classes = classes;
  }

  /** Comes after the futures have been brought up to date. */
  void update() {
    joins = classes.hasFollowers() ? new Joins(threads, mayAccessSets) : joins;
  }

  /** Those of these threads for which an earlier one of them can stand. */
  BitSet spareAmong(BitSet movers, int[] state) {
    BitSet spare = new BitSet();
    if (!classes.hasFollowers() || movers.cardinality() < 2) {
      return spare;
    }
    Map<LocalState, Integer> firstInRole = new HashMap<>();
    Swaps swaps = null;
    for (int thread = movers.nextSetBit(0); thread >= 0; thread = movers.nextSetBit(thread + 1)) {
      LocalState role = classes.roleOf(threads.get(state[thread]));
      Integer first = role == null ? null : firstInRole.putIfAbsent(role, thread);
      if (first != null) {
        swaps = swaps == null ? new Swaps(state) : swaps;
        spare.set(thread, swaps.allow(first, thread));
      }
    }
    return spare;
  }

  /** Judges the swaps of one state. */
  private final class Swaps {
    private final int[] state;
    private final LocalState[] locals = new LocalState[count];

    /** The uses that some thread may make, and those that several may. */
    private final MayAccessSet some = new MayAccessSet();

    private final MayAccessSet several = new MayAccessSet();

    /** The places in any thread's footprint. */
    private final BitSet touched = new BitSet();

    private final BitSet written = new BitSet();

    Swaps(int[] state) {
      this.state = state;
      Arrays.setAll(locals, thread -> threads.get(state[thread]));
      for (int thread = 0; thread < count; thread++) {
        futureOf(thread).countIn(some, several);
        for (Conflicts.PendingAccess touch : footprintOf(thread)) {
          for (int place : memories.cellsOf(touch.place())) {
            touched.set(place);
            written.set(place, written.get(place) || touch.op().writes());
          }
        }
      }
    }

    /** The two are in one class, and in like states. */
    boolean allow(int one, int other) {
      Bisimulation first = classes.bisimulationOf(one);
      Bisimulation second = classes.bisimulationOf(other);
      return keepConstants(first, one, other)
          && keepConstants(second, one, other)
          && hideOutputs(first, second, one, other)
          && leavesNoRace(one, other)
          && leavesNoRace(other, one);
    }

    private boolean keepConstants(@Nullable Bisimulation bisimulation, int one, int other) {
      for (Int2IntMap.Entry constant :
          bisimulation == null
              ? List.<Int2IntMap.Entry>of()
              : bisimulation.constants.int2IntEntrySet()) {
        int place = constant.getIntKey();
        if ((usesBy(one, place) | usesBy(other, place)) != 0
            && (some.usesOf(place) != READS
                || written.get(place)
                || valueAt(place) != constant.getIntValue())) {
          return false;
        }
      }
      return true;
    }

    /** A leader has no lockstep, and its outputs are the keys of its partner's. */
    private boolean hideOutputs(
        @Nullable Bisimulation first, @Nullable Bisimulation second, int one, int other) {
      if (first != null
          && second != null
          && !first.outputs.keySet().equals(second.outputs.keySet())) {
        return false;
      }
      for (int key : requireNonNull(first != null ? first : second).outputs.keySet()) {
        int ours = first == null ? key : first.outputs.get(key);
        int theirs = second == null ? key : second.outputs.get(key);
        boolean isToCome = ((usesBy(one, ours) | usesBy(other, theirs)) & ~READS) != 0;
        if (isToCome
            && !(isOnlyJoined(ours, one, other)
                && isOnlyJoined(theirs, other, one)
                && areJoinedTogether(ours, theirs))) {
          return false;
        }
      }
      return true;
    }

    private boolean isOnlyJoined(int place, int owner, int partner) {
      return (usesBy(owner, place) & ~WRITES) == 0
          && usesBy(partner, place) == 0
          && (usesByAllBut(owner, place) & ~JOINS) == 0
          && !touched.get(place);
    }

    private boolean areJoinedTogether(int ours, int theirs) {
      return ((some.usesOf(ours) | some.usesOf(theirs)) & JOINS) == 0
          || (valueAt(ours) == valueAt(theirs) && joins.cannotTellApart(ours, theirs, locals));
    }

    /** A step clears a footprint, so what only one has in it must be unable to show a race. */
    private boolean leavesNoRace(int thread, int partner) {
      for (Conflicts.PendingAccess touch : footprintOf(thread)) {
        for (int place : memories.cellsOf(touch.place())) {
          if ((usesByAllBut(thread, place) & MayAccessSet.conflictsOf(touch.op())) != 0
              && !footprintOf(partner).contains(touch)) {
            return false;
          }
        }
      }
      return true;
    }

    private int usesBy(int thread, int place) {
      return futureOf(thread).usesOf(place);
    }

    private int usesByAllBut(int thread, int place) {
      return several.usesOf(place) | (some.usesOf(place) & ~usesBy(thread, place));
    }

    private MayAccessSet futureOf(int thread) {
      return requireNonNullElse(locals[thread].future, NOTHING);
    }

    private List<Conflicts.PendingAccess> footprintOf(int thread) {
      return conflicts.touchesIn(state[count + 1 + thread]);
    }

    private int valueAt(int place) {
      return memories.read(state[count], place);
    }
  }
}
