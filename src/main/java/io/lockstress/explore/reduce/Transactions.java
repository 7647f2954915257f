package io.lockstress.explore.reduce;

import static java.util.Objects.requireNonNull;

import io.lockstress.explore.machine.Freeze;
import io.lockstress.explore.machine.LocalState;
import io.lockstress.explore.machine.Move;
import io.lockstress.explore.machine.Settings;
import io.lockstress.explore.machine.StepFlags;
import io.lockstress.explore.machine.Successors;
import io.lockstress.explore.machine.ThreadStates;
import io.lockstress.explore.machine.TimeoutPolicy;
import io.lockstress.explore.machine.Transition;
import io.lockstress.vm.Op;
import io.lockstress.vm.Reduction;
import io.lockstress.vm.WindowEntry;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a search that interleaves only the accesses that race. A transaction is one such
 * access, and all that its thread does after it up to the next. A state ends in each thread's
 * footprint.
 */
final class Transactions {
  private final int count;
  private final ThreadStates threads;
  private final Successors successors;
  private final Conflicts conflicts;
  private final Freeze freeze;

  /** If not, each transaction is one access. */
  private final boolean merges;

  Transactions(
      int count,
      ThreadStates threads,
      Successors successors,
      Conflicts conflicts,
      Freeze freeze,
      Settings settings) {
    merges = settings.takes(Reduction.TRANSACTIONS);
    this.freeze = freeze;
    this.count = count;
    this.threads = threads;
    this.successors = successors;
    this.conflicts = conflicts;
  }

  /** Lists the one step that needs no other, if there is one, and returns whether there was. */
  boolean listAlone(int[] state, ReducedMachine.Steps steps) {
    Transition alone = merges ? stepThatCommutes(state) : null;
    if (alone != null) {
      takeAndGoOn(state, alone, unseenLabelOf(alone), true, new int[state.length], steps);
    }
    return alone != null;
  }

  /** With no {@code choice}, it lists the steps of all threads. */
  void list(
      int[] state,
      StubbornSets.@Nullable Choice choice,
      TimeoutPolicy policy,
      ReducedMachine.Steps steps) {
    int[] next = new int[state.length];
    Consumer<Move> check = move -> checkForRace(state, move);
    Consumer<Transition> take =
        transition -> takeAndGoOn(state, transition, transition.label(), false, next, steps);
    IndependentMoves.Found single = choice == null ? null : choice.single();
    for (int thread = 0; thread < count; thread++) {
      List<Move> moves = movesOf(state, thread, false);
      if (single != null && single.thread() == thread) {
        Transition only = requireNonNull(onlyTransitionOf(state, moves.get(single.move())));
        check.accept(only.move());
        takeAndGoOn(state, only, unseenLabelOf(only), false, next, steps);
      } else if (choice == null || choice.movers().get(thread)) {
        successors.forEach(state, moves, policy, check, take);
      }
    }
  }

  boolean isStale(IntUnaryOperator state) {
    for (int thread = 0; thread < count; thread++) {
      if (conflicts.isStale(state.applyAsInt(count + 1 + thread))) {
        return true;
      }
    }
    return false;
  }

  /** The transitions of a transaction that begins with this one and ends as wanted, or none. */
  List<Transition> wayThrough(int[] state, Transition first, Predicate<int[]> wanted) {
    List<Transition> way = wayThrough(state, first, false, wanted, new HashSet<>());
    return way.isEmpty() ? wayThrough(state, first, true, wanted, new HashSet<>()) : way;
  }

  private void apply(int[] state, Transition transition, boolean alone) {
    int footprint = count + 1 + transition.move().thread.index;
    if (successors.separates(state, transition)) {
      Arrays.fill(state, count + 1, 2 * count + 1, Conflicts.NO_FOOTPRINT);
    }
    successors.apply(state, transition, alone);
    state[footprint] = conflicts.after(state[footprint], transition, alone);
  }

  /** Nobody can tell that such a step was early. */
  private static int unseenLabelOf(Transition transition) {
    return StepFlags.thread(transition.label()) | (transition.label() & StepFlags.OLDEST);
  }

  private void takeAndGoOn(
      int[] state,
      Transition first,
      int firstLabel,
      boolean alone,
      int[] next,
      ReducedMachine.Steps steps) {
    int thread = first.move().thread.index;
    System.arraycopy(state, 0, next, 0, state.length);
    int label = firstLabel;
    if (alone) {
      checkForRace(next, first.move());
    }
    apply(next, first, alone);
    if (!merges) {
      steps.accept(label, next);
      return;
    }
    boolean solo = successors.isSolo(next, thread);
    for (Transition transition = stepAfter(next, thread, solo);
        transition != null;
        transition = stepAfter(next, thread, solo)) {
      checkForRace(next, transition.move());
      apply(next, transition, !solo);
      label |= transition.label() & StepFlags.OLDEST;
    }
    if (!isSplitInVain(first, threads.get(next[thread]))) {
      steps.accept(label, next);
    }
  }

  /** While no other thread can move, even the accesses that race are part of the transaction. */
  private @Nullable Transition stepAfter(int[] state, int thread, boolean solo) {
    if (!solo) {
      return stepThatCommutes(state, thread);
    }
    List<Move> oldest = movesOf(state, thread, true);
    Transition transition = oldest.isEmpty() ? null : onlyTransitionOf(state, oldest.get(0));
    return transition != null && isUnseen(threads.get(state[thread]), transition)
        ? transition
        : null;
  }

  /** An update that no racing access of its thread can pass is as good as one that is whole. */
  private boolean isSplitInVain(Transition first, LocalState after) {
    return first.manner() == Transition.Manner.RESERVED
        && first.move().whole
        && first.move().position == 0
        && after.reserved.size() == 1
        && after.thread.window.get(0) instanceof WindowEntry.Access store
        && store.op() == Op.COMPLETE
        && threads.movesOf(after).size() == 1;
  }

  private @Nullable Transition stepThatCommutes(int[] state) {
    Transition found = null;
    for (int thread = 0; found == null && thread < count; thread++) {
      found = stepThatCommutes(state, thread);
    }
    return found;
  }

  private @Nullable Transition stepThatCommutes(int[] state, int thread) {
    for (int pass = 0; pass < 2; pass++) {
      List<Move> moves = movesOf(state, thread, pass == 0);
      for (int index = 0; index < moves.size(); index++) {
        Move move = moves.get(index);
        Transition transition =
            move.certain && !conflicts.conflicts(move) ? onlyTransitionOf(state, move) : null;
        if (transition != null && isUnseen(threads.get(state[thread]), transition)) {
          return transition;
        }
      }
    }
    return null;
  }

  private List<Move> movesOf(int[] state, int thread, boolean onlyOldest) {
    LocalState local = threads.get(state[thread]);
    return onlyOldest ? threads.oldestMoveOf(local) : threads.movesOf(local);
  }

  /** The transition of a move that is certain, and can turn out in only one way. */
  @Nullable Transition onlyTransitionOf(int[] state, Move move) {
    LocalState local = threads.get(state[move.thread.index]);
    if (!move.certain || local.isResting()) {
      return null;
    }
    List<Transition> transitions = successors.transitionsOf(state, move);
    return isOnlyOutcome(transitions) && successors.isAllowed(state, transitions.get(0))
        ? transitions.get(0)
        : null;
  }

  /**
   * Splitting an update or a store shows nothing where no other thread can come between its halves,
   * and neither does a step of the clock that the reader cannot tell.
   */
  private static boolean isOnlyOutcome(List<Transition> transitions) {
    if (transitions.size() > 1 && transitions.get(1).manner() == Transition.Manner.TORN) {
      return true;
    } else if (transitions.isEmpty()
        || transitions.size() > 2
        || transitions.get(0).manner() == Transition.Manner.RESERVED) {
      return false;
    }
    Transition last = transitions.get(transitions.size() - 1);
    return transitions.size() == 1
        || last.manner() == Transition.Manner.RESERVED
        || (last.manner() == Transition.Manner.STEPPED && last.next() == transitions.get(0).next());
  }

  private boolean isUnseen(LocalState local, Transition transition) {
    return !transition.changesStageOf(local) && local.canGoAloneTo(transition.next(), freeze);
  }

  private void checkForRace(int[] state, Move move) {
    for (int other = 0; other < count; other++) {
      if (other != move.thread.index && move.entry() instanceof WindowEntry.Access access) {
        conflicts.check(state[count + 1 + other], move, access.op());
      }
    }
  }

  /** It ignores what is known of races, which may have grown since the step was listed. */
  private List<Transition> wayThrough(
      int[] state, Transition first, boolean alone, Predicate<int[]> wanted, Set<IntList> tried) {
    int thread = first.move().thread.index;
    int[] next = state.clone();
    successors.apply(next, first, alone);
    if (wanted.test(next)) {
      return new ArrayList<>(List.of(first));
    }
    if (tried.add(new IntArrayList(next))) {
      for (boolean oldest : List.of(true, false)) {
        for (Move move : movesOf(next, thread, oldest)) {
          Transition transition = move.transitions.isEmpty() ? null : onlyTransitionOf(next, move);
          List<Transition> way =
              transition == null || !threads.get(next[thread]).hasGoneAloneTo(transition.next())
                  ? List.of()
                  : wayThrough(next, transition, !successors.isSolo(next, thread), wanted, tried);
          if (!way.isEmpty()) {
            way.add(0, first);
            return way;
          }
        }
      }
    }
    return List.of();
  }
}
