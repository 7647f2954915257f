package io.lockstress.explore.reduce;

import io.lockstress.explore.machine.LocalState;
import io.lockstress.explore.machine.Memories;
import io.lockstress.explore.machine.Move;
import io.lockstress.explore.machine.Settings;
import io.lockstress.explore.machine.ThreadStates;
import io.lockstress.explore.machine.Transition;
import io.lockstress.results.Model;
import io.lockstress.vm.Reduction;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds a move that commutes with all that the other threads can still do, although its line races
 * elsewhere. That move alone is a stubborn set. Under a weak model this spares the orders in which
 * a window could drain while nobody is looking.
 */
final class IndependentMoves {
  /**
   * The analysis walks the threads' own states, so it pays only if those are few, or few by far.
   */
  private static final int FEW_THREAD_STATES = 4_000;

  private static final int STATES_FOR_EACH_THREAD_STATE = 10;
  private static final int MOST_THREADS = 8;
  private static final int NO_VALUE = -1;

  /** A thread, and the number of one of its moves. */
  record Found(int thread, int move) {}

  private final int count;
  private final ThreadStates threads;
  private final Memories memories;
  private final Conflicts conflicts;
  private final Transactions transactions;
  private final MayAccessSets mayAccessSets;
  private final boolean isOn;

  /** Under sc, two stores of one value must still meet, since they are a data race. */
  private final boolean comparesValues;

  private @Nullable ModularReach reach;
  private long version = -1;

  IndependentMoves(
      int count,
      ThreadStates threads,
      Memories memories,
      Conflicts conflicts,
      Transactions transactions,
      MayAccessSets mayAccessSets,
      Settings settings) {
    this.count = count;
    this.threads = threads;
    this.memories = memories;
    this.conflicts = conflicts;
    this.transactions = transactions;
    this.mayAccessSets = mayAccessSets;
    isOn = settings.takes(Reduction.INDEPENDENT_MOVES) && count <= MOST_THREADS;
    comparesValues = settings.rules().model() != Model.SC;
  }

  /** Takes in new transitions. {@code states} is the size of the search so far. */
  void update(int states) {
    if (isOn && version != threads.discoveries()) {
      version = threads.discoveries();
      reach =
          threads.size() <= Math.max(FEW_THREAD_STATES, states / STATES_FOR_EACH_THREAD_STATE)
              ? new ModularReach(threads, memories, mayAccessSets)
              : null;
    }
  }

  /** It changes whenever earlier answers must be checked again. */
  long version() {
    return version;
  }

  /**
   * Among the moves of those threads. It prefers the one that was found before, if there is one.
   */
  @Nullable Found find(int[] state, IntPredicate mustMove, @Nullable Found before) {
    ModularReach now = reach;
    List<ModularReach.Summary> all = now == null ? List.of() : now.from(state, count);
    if (now == null || all.isEmpty()) {
      return null;
    }
    Remaining remaining = new Remaining(state, now, all);
    if (before != null
        && remaining.leaveAlone(before)
        && remaining.missFootprintOf(before.thread)) {
      return before;
    }
    for (int thread = 0; thread < count; thread++) {
      int moves = threads.movesOf(threads.get(state[thread])).size();
      for (int move = 0; move < moves; move++) {
        Found found = new Found(thread, move);
        if (remaining.leaveAlone(found)
            && remaining.missFootprintOf(thread)
            && mustMove.test(thread)) {
          return found;
        }
      }
    }
    return null;
  }

  /** What the threads may do from one state. */
  private final class Remaining {
    private final int[] state;
    private final ModularReach reach;
    private final List<ModularReach.Summary> all;

    Remaining(int[] state, ModularReach reach, List<ModularReach.Summary> all) {
      this.state = state;
      this.reach = reach;
      this.all = all;
    }

    boolean leaveAlone(Found found) {
      LocalState local = threads.get(state[found.thread]);
      Move move = threads.movesOf(local).get(found.move);
      Transition only = local.spins ? null : transactions.onlyTransitionOf(state, move);
      if (only == null || only.changesStageOf(local)) {
        return false;
      }
      int held = memories.read(state[count], move.place);
      boolean stores = only.stored() != null;
      if (!comparesValues || only.manner() != Transition.Manner.USUAL) {
        return !conflict(found.thread, move.place, stores, NO_VALUE);
      } else if (!stores || only.storedId() == held) {
        return !conflict(found.thread, move.place, false, held);
      }
      return !conflict(
          found.thread, move.place, true, move.readsMemory() ? NO_VALUE : only.storedId());
    }

    /** The move clears the footprint, so nobody must be able to show a race with that. */
    boolean missFootprintOf(int thread) {
      for (Conflicts.PendingAccess access : conflicts.touchesIn(state[count + 1 + thread])) {
        if (conflict(thread, access.place(), access.op().writes(), NO_VALUE)) {
          return false;
        }
      }
      return true;
    }

    /** Whether another thread may store any but a harmless value, or may see a change. */
    private boolean conflict(int thread, int place, boolean changes, int harmless) {
      for (int other = 0; other < count; other++) {
        if (other != thread
            && ((changes && all.get(other).reads().get(place))
                || reach.storesOtherThan(all.get(other), place, harmless))) {
          return true;
        }
      }
      return false;
    }
  }
}
