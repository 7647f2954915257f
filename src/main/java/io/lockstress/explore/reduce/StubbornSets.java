package io.lockstress.explore.reduce;

import io.lockstress.explore.machine.Freeze;
import io.lockstress.explore.machine.LocalState;
import io.lockstress.explore.machine.MayAccessSet;
import io.lockstress.explore.machine.Memories;
import io.lockstress.explore.machine.Move;
import io.lockstress.explore.machine.Numbering;
import io.lockstress.explore.machine.Settings;
import io.lockstress.explore.machine.Successors;
import io.lockstress.explore.machine.ThreadStates;
import io.lockstress.explore.machine.Transition;
import io.lockstress.vm.Reduction;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Partial-order reduction. From a state it is enough to move the threads of a stubborn set: one
 * whose next moves conflict with nothing that the other threads can do before a member moves. Any
 * execution can then be reordered to begin with a member's step.
 *
 * <p>What the others can do is their {@link MayAccessSet}, which may still grow. The graph
 * therefore asks again once it has, and expands in full every state that lies on a cycle. The first
 * step that no future knows of is still reached, because all before it are known. So a search that
 * ends has relied on complete futures.
 */
public final class StubbornSets {
  /** In place of a choice: every thread moves. */
  public static final int ALL = 0;

  private static final int READS = MayAccessSet.bitOf(MayAccessSet.Use.READ);
  private static final int WRITES = MayAccessSet.bitOf(MayAccessSet.Use.WRITE);

  private static final int NO_SEED = -1;
  private static final BitSet NOBODY = new BitSet();

  /**
   * A set, the thread that it was grown from, and those members that {@link Symmetry} has not
   * spared; or else a single move.
   */
  record Choice(int seed, BitSet members, BitSet movers, IndependentMoves.@Nullable Found single) {}

  private final Numbering<Choice> choices;
  private final int count;
  private final ThreadStates threads;
  private final Memories memories;
  private final Successors successors;
  private final Conflicts conflicts;
  private final MayAccessSets mayAccessSets;
  private final SymmetryClasses classes;
  private final Symmetry symmetry;
  private final IndependentMoves independent;
  private final boolean growsSets;
  private final boolean formsClasses;
  private int versionUsed;
  private int classesUsed;
  private long movesUsed = -1;
  private boolean seeksSingleMoves = true;

  StubbornSets(
      int count,
      ThreadStates threads,
      Memories memories,
      Successors successors,
      Conflicts conflicts,
      MayAccessSets mayAccessSets,
      IndependentMoves independent,
      Freeze freeze,
      Settings settings) {
    growsSets = settings.takes(Reduction.STUBBORN_SETS);
    formsClasses = settings.takes(Reduction.SYMMETRY);
    this.independent = independent;
    this.count = count;
    this.threads = threads;
    this.memories = memories;
    this.successors = successors;
    this.conflicts = conflicts;
    this.mayAccessSets = mayAccessSets;
    classes = new SymmetryClasses(count, threads, memories, freeze);
    symmetry = new Symmetry(count, threads, memories, conflicts, mayAccessSets, classes);
    choices = new Numbering<>(new Object2IntOpenHashMap<>(), freeze::beforeChange);
  }

  /** Takes in new steps, and returns whether earlier sets must be asked about again. */
  public boolean update(int states) {
    catchUp();
    mayAccessSets.update();
    boolean grown = mayAccessSets.version() != versionUsed || classes.version() != classesUsed;
    versionUsed = mayAccessSets.version();
    classesUsed = classes.version();
    if (grown) {
      symmetry.update();
    }
    independent.update(states);
    return grown;
  }

  /**
   * The cheap part of an update. It returns whether choices that were made ahead are out of date.
   */
  public boolean catchUp() {
    int before = classes.version();
    if (formsClasses) {
      classes.catchUp();
    }
    return classes.version() != before;
  }

  /** The number of the set with the fewest threads that can move. */
  public int choose(int[] state) {
    @Nullable BitSet[] rivals = new BitSet[count];
    BitSet active = successors.obliged(state);
    int bestSeed = NO_SEED;
    BitSet best = everyThread();
    int fewest = active.cardinality();
    for (int seed = active.nextSetBit(0);
        growsSets && seed >= 0 && fewest > 1;
        seed = active.nextSetBit(seed + 1)) {
      BitSet members = grownFrom(state, seed, rivals);
      BitSet movers = (BitSet) members.clone();
      movers.and(active);
      if (!movers.isEmpty() && movers.cardinality() < fewest) {
        fewest = movers.cardinality();
        bestSeed = seed;
        best = members;
      }
    }
    BitSet movers = moversAmong(best, active, state);
    IndependentMoves.Found single =
        seeksSingleMoves && movesOf(movers, state) > 1
            ? independent.find(state, thread -> mustMove(state, thread), null)
            : null;
    return single != null ? numberOf(single) : numberOf(bestSeed, best, movers);
  }

  private int movesOf(BitSet movers, int[] state) {
    int moves = 0;
    for (int thread = 0; thread < count; thread++) {
      boolean counts = movers.get(thread) && successors.isObliged(state, thread);
      moves += counts ? threads.movesOf(threads.get(state[thread])).size() : 0;
    }
    return moves;
  }

  private int numberOf(IndependentMoves.Found single) {
    return 1 + choices.numberOf(new Choice(NO_SEED, NOBODY, NOBODY, single));
  }

  /** Those that have been chosen are still checked. */
  public void stopSeekingSingleMoves() {
    seeksSingleMoves = false;
  }

  public boolean isSingleMove(int choice) {
    return choiceOf(choice).single != null;
  }

  /** Whether single moves must be asked about again, since this was last called. */
  public boolean doubtsSingleMoves() {
    boolean doubts = movesUsed != independent.version();
    movesUsed = independent.version();
    return doubts;
  }

  /** That set, with the threads that it must have by what is known now. */
  public int renew(int[] state, int choice) {
    @Nullable BitSet[] rivals = new BitSet[count];
    Choice old = choiceOf(choice);
    if (old.single != null) {
      IndependentMoves.Found single =
          independent.find(state, thread -> mustMove(state, thread), old.single);
      return single != null ? numberOf(single) : choose(state);
    }
    BitSet members = old.seed == NO_SEED ? new BitSet() : grownFrom(state, old.seed, rivals);
    members.or(members.isEmpty() ? everyThread() : old.members);
    BitSet movers = moversAmong(members, successors.obliged(state), state);
    movers.or(old.movers);
    return numberOf(old.seed, members, movers);
  }

  private BitSet moversAmong(BitSet members, BitSet active, int[] state) {
    BitSet movers = (BitSet) members.clone();
    active.and(members);
    movers.andNot(symmetry.spareAmong(active, state));
    return movers;
  }

  private int numberOf(int seed, BitSet members, BitSet movers) {
    return movers.cardinality() == count
        ? ALL
        : 1 + choices.numberOf(new Choice(seed, members, movers, null));
  }

  private BitSet everyThread() {
    BitSet all = new BitSet();
    all.set(0, count);
    return all;
  }

  Choice choiceOf(int number) {
    return choices.get(number - 1);
  }

  /** Empty if no set has this first thread. {@code rivals} keeps each thread's for this state. */
  private BitSet grownFrom(int[] state, int seed, @Nullable BitSet[] rivals) {
    BitSet members = new BitSet();
    if (!mustMove(state, seed)) {
      return members;
    }
    BitSet open = new BitSet();
    for (int thread = seed; thread >= 0; thread = open.nextSetBit(0)) {
      BitSet more = rivalsOf(state, thread, rivals);
      if (more.get(thread)) {
        return new BitSet();
      }
      members.set(thread);
      open.or(more);
      open.andNot(members);
    }
    return members;
  }

  /** Whether a fair execution has to take a step of this thread, whatever the clock does. */
  private boolean mustMove(int[] state, int thread) {
    for (Move move : threads.oldestMoveOf(threads.get(state[thread]))) {
      List<Transition> transitions = successors.transitionsOf(state, move);
      return !transitions.isEmpty()
          && transitions.get(0).manner() == Transition.Manner.USUAL
          && successors.isAllowed(state, transitions.get(0));
    }
    return false;
  }

  /** The threads that must be in a set with this one. It is its own rival if it can be in none. */
  private BitSet rivalsOf(int[] state, int thread, @Nullable BitSet[] rivals) {
    BitSet found = rivals[thread];
    if (found == null) {
      found = new BitSet();
      rivals[thread] = found;
      LocalState local = threads.get(state[thread]);
      if (local.spins || local.isResting() || !addRivalsOfMoves(state, thread, found)) {
        found.set(thread);
      } else {
        // Its next step clears its footprint, so whoever could show a race with that goes too.
        for (Conflicts.PendingAccess touch : conflicts.touchesIn(state[count + 1 + thread])) {
          for (int place : memories.cellsOf(touch.place())) {
            addUsers(state, thread, place, MayAccessSet.conflictsOf(touch.op()), found);
          }
        }
      }
    }
    return found;
  }

  /** Returns false if a move could change what a search looks for in a state. */
  private boolean addRivalsOfMoves(int[] state, int thread, BitSet found) {
    LocalState local = threads.get(state[thread]);
    for (Move move : threads.movesOf(local)) {
      List<Transition> transitions = successors.transitionsOf(state, move);
      for (Transition transition : transitions) {
        if (transition.changesStageOf(local)
            || transition.next().thread.wokeSpuriously != local.thread.wokeSpuriously) {
          return false;
        }
      }
      for (MayAccessSet.PlaceUse touch : mayAccessSets.touchesOf(move)) {
        boolean onlyReads =
            touch.use() == MayAccessSet.Use.READ || (touch.use().waits() && transitions.isEmpty());
        addUsers(
            state,
            thread,
            touch.place(),
            WRITES | (onlyReads ? 0 : READS) | waitsThatEnd(state, touch.place()),
            found);
      }
    }
    return true;
  }

  private int waitsThatEnd(int[] state, int place) {
    return memories.value(memories.read(state[count], place)) instanceof Integer value && value >= 0
        ? MayAccessSet.bitOf(
            value == 0 ? MayAccessSet.Use.AWAIT_ZERO : MayAccessSet.Use.AWAIT_POSITIVE)
        : 0;
  }

  private void addUsers(int[] state, int thread, int place, int uses, BitSet found) {
    for (int other = 0; other < count; other++) {
      MayAccessSet future = threads.get(state[other]).future;
      if (other != thread && (future == null || future.has(place, uses))) {
        found.set(other);
      }
    }
  }
}
