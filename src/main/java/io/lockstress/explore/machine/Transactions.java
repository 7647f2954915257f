package io.lockstress.explore.machine;

import io.lockstress.vm.Op;
import io.lockstress.vm.Shortcut;
import io.lockstress.vm.WindowEntry;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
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
  private final Transitions transitions;
  private final Races races;
  private final Freeze freeze;

  /** If not, each transaction is one access. */
  private final boolean merges;

  Transactions(
      int count,
      ThreadStates threads,
      Transitions transitions,
      Races races,
      Freeze freeze,
      Settings settings) {
    merges = settings.takes(Shortcut.TRANSACTIONS);
    this.freeze = freeze;
    this.count = count;
    this.threads = threads;
    this.transitions = transitions;
    this.races = races;
  }

  /** Lists the one step that needs no other, if there is one, and returns whether there was. */
  boolean listAlone(int[] state, WindowMachine.Steps steps) {
    Effect alone = merges ? stepThatCommutes(state) : null;
    if (alone != null) {
      takeAndGoOn(state, alone, true, new int[state.length], steps);
    }
    return alone != null;
  }

  /** With no {@code movers}, it lists the steps of all threads. */
  void list(int[] state, @Nullable BitSet movers, TimeoutPolicy policy, WindowMachine.Steps steps) {
    int[] next = new int[state.length];
    Consumer<Move> check = move -> checkForRace(state, move);
    Consumer<Effect> take = effect -> takeAndGoOn(state, effect, false, next, steps);
    for (int thread = 0; thread < count; thread++) {
      List<Move> moves = movesOf(state, thread, false);
      if (movers == null || movers.get(thread)) {
        transitions.forEach(state, moves, policy, check, take);
      }
    }
  }

  boolean isStale(IntUnaryOperator state) {
    for (int thread = 0; thread < count; thread++) {
      if (races.isStale(state.applyAsInt(count + 1 + thread))) {
        return true;
      }
    }
    return false;
  }

  /** The effects of a transaction that begins with this one and ends as wanted, or none. */
  List<Effect> wayThrough(int[] state, Effect first, Predicate<int[]> wanted) {
    List<Effect> way = wayThrough(state, first, false, wanted, new HashSet<>());
    return way.isEmpty() ? wayThrough(state, first, true, wanted, new HashSet<>()) : way;
  }

  private void apply(int[] state, Effect effect, boolean alone) {
    int footprint = count + 1 + effect.move().thread.index;
    if (transitions.separates(state, effect)) {
      Arrays.fill(state, count + 1, 2 * count + 1, Races.NO_FOOTPRINT);
    }
    transitions.apply(state, effect, alone);
    state[footprint] = races.after(state[footprint], effect, alone);
  }

  private void takeAndGoOn(
      int[] state, Effect first, boolean alone, int[] next, WindowMachine.Steps steps) {
    int thread = first.move().thread.index;
    System.arraycopy(state, 0, next, 0, state.length);
    int label = alone ? thread | (first.label() & StepFlags.OLDEST) : first.label();
    if (alone) {
      checkForRace(next, first.move());
    }
    apply(next, first, alone);
    if (!merges) {
      steps.accept(label, next);
      return;
    }
    boolean solo = transitions.isSolo(next, thread);
    for (Effect effect = stepAfter(next, thread, solo);
        effect != null;
        effect = stepAfter(next, thread, solo)) {
      checkForRace(next, effect.move());
      apply(next, effect, !solo);
      // Nobody can tell that such a step was early.
      label |= effect.label() & StepFlags.OLDEST;
    }
    if (!isSplitInVain(first, threads.get(next[thread]))) {
      steps.accept(label, next);
    }
  }

  /** While no other thread can move, even the accesses that race are part of the transaction. */
  private @Nullable Effect stepAfter(int[] state, int thread, boolean solo) {
    if (!solo) {
      return stepThatCommutes(state, thread);
    }
    List<Move> oldest = movesOf(state, thread, true);
    Effect effect = oldest.isEmpty() ? null : onlyEffectOf(state, oldest.get(0));
    return effect != null && isUnseen(threads.get(state[thread]), effect) ? effect : null;
  }

  /** An update that no racing access of its thread can pass is as good as one that is whole. */
  private boolean isSplitInVain(Effect first, Local after) {
    return first.manner() == Effect.Manner.RESERVED
        && first.move().whole
        && first.move().position == 0
        && after.reserved.size() == 1
        && after.thread.window.get(0) instanceof WindowEntry.Access store
        && store.op() == Op.COMPLETE
        && threads.movesOf(after).size() == 1;
  }

  private @Nullable Effect stepThatCommutes(int[] state) {
    Effect found = null;
    for (int thread = 0; found == null && thread < count; thread++) {
      found = stepThatCommutes(state, thread);
    }
    return found;
  }

  private @Nullable Effect stepThatCommutes(int[] state, int thread) {
    for (int pass = 0; pass < 2; pass++) {
      List<Move> moves = movesOf(state, thread, pass == 0);
      for (int index = 0; index < moves.size(); index++) {
        Move move = moves.get(index);
        Effect effect = move.certain && !races.races(move) ? onlyEffectOf(state, move) : null;
        if (effect != null && isUnseen(threads.get(state[thread]), effect)) {
          return effect;
        }
      }
    }
    return null;
  }

  private List<Move> movesOf(int[] state, int thread, boolean onlyOldest) {
    Local local = threads.get(state[thread]);
    return onlyOldest ? threads.oldestMoveOf(local) : threads.movesOf(local);
  }

  /** The effect of a move that is certain, and can turn out in only one way. */
  private @Nullable Effect onlyEffectOf(int[] state, Move move) {
    Local local = threads.get(state[move.thread.index]);
    if (!move.certain || local.isResting()) {
      return null;
    }
    List<Effect> effects = transitions.effectsOf(state, move);
    return isOnlyOutcome(effects) && transitions.isAllowed(state, effects.get(0))
        ? effects.get(0)
        : null;
  }

  /**
   * Splitting an update or a store shows nothing where no other thread can come between its halves,
   * and neither does a step of the clock that the reader cannot tell.
   */
  private static boolean isOnlyOutcome(List<Effect> effects) {
    if (effects.size() > 1 && effects.get(1).manner() == Effect.Manner.TORN) {
      return true;
    } else if (effects.isEmpty()
        || effects.size() > 2
        || effects.get(0).manner() == Effect.Manner.RESERVED) {
      return false;
    }
    Effect last = effects.get(effects.size() - 1);
    return effects.size() == 1
        || last.manner() == Effect.Manner.RESERVED
        || (last.manner() == Effect.Manner.STEPPED && last.next() == effects.get(0).next());
  }

  private boolean isUnseen(Local local, Effect effect) {
    return !effect.changesStageOf(local) && local.canGoAloneTo(effect.next(), freeze);
  }

  private void checkForRace(int[] state, Move move) {
    for (int other = 0; other < count; other++) {
      if (other != move.thread.index && move.entry() instanceof WindowEntry.Access access) {
        races.check(state[count + 1 + other], move, access.op());
      }
    }
  }

  /** It ignores what is known of races, which may have grown since the step was listed. */
  private List<Effect> wayThrough(
      int[] state, Effect first, boolean alone, Predicate<int[]> wanted, Set<IntList> tried) {
    int thread = first.move().thread.index;
    int[] next = state.clone();
    transitions.apply(next, first, alone);
    if (wanted.test(next)) {
      return new ArrayList<>(List.of(first));
    }
    if (tried.add(new IntArrayList(next))) {
      for (boolean oldest : List.of(true, false)) {
        for (Move move : movesOf(next, thread, oldest)) {
          Effect effect = move.effects.isEmpty() ? null : onlyEffectOf(next, move);
          List<Effect> way =
              effect == null || !threads.get(next[thread]).hasGoneAloneTo(effect.next())
                  ? List.of()
                  : wayThrough(next, effect, !transitions.isSolo(next, thread), wanted, tried);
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
