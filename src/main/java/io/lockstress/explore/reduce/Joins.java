package io.lockstress.explore.reduce;

import io.lockstress.explore.machine.LocalState;
import io.lockstress.explore.machine.Move;
import io.lockstress.explore.machine.ThreadStates;
import io.lockstress.explore.machine.Transition;
import io.lockstress.vm.Wait;
import io.lockstress.vm.WindowEntry.Access;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Finds the runs of waits for zero with no other step between them, such as a loop that joins
 * threads. While no zero is undone, a run ends when the last of its places is cleared, so whoever
 * waits cannot tell in which order they were.
 */
final class Joins {
  /** For each thread state in a run, the places that it has yet to wait for. */
  private final Map<LocalState, BitSet> ahead = new HashMap<>();

  private final Set<BitSet> wholeRuns = new HashSet<>();
  private final BitSet inRuns = new BitSet();
  private final BitSet awaitedOtherwise = new BitSet();

  /** The thread states from which a zero in a run's place may still be undone. */
  private final BitSet undoing = new BitSet();

  /** It knows of no wait. */
  Joins() {}

  /** The futures must be up to date. */
  Joins(ThreadStates threads, MayAccessSets mayAccessSets) {
    for (int id = 0; id < threads.size(); id++) {
      noteWaits(threads.get(id), mayAccessSets);
    }
    BitSet open = new BitSet();
    for (int id = 0; id < threads.size(); id++) {
      LocalState local = threads.get(id);
      local.forEachTransition(
          transition -> {
            if (isJoin(transition.next()) && !goesOn(local, transition)) {
              wholeRuns.add(ahead.get(transition.next()));
            }
            if (undoes(transition, mayAccessSets)) {
              open.set(local.id);
            }
          });
    }
    for (int id = open.length() - 1; id >= 0; id = open.length() - 1) {
      undoing.set(id);
      open.clear(id);
      threads.get(id).earlier.forEach(before -> open.set(before, !undoing.get(before)));
    }
  }

  private void noteWaits(LocalState local, MayAccessSets mayAccessSets) {
    if (isJoin(local)) {
      BitSet places = new BitSet();
      addRun(local, places, new HashSet<>());
      ahead.put(local, places);
      inRuns.or(places);
      return;
    }
    for (Move move : local.knownMoves()) {
      mayAccessSets.touchesOf(move).stream()
          .filter(touch -> touch.use().waits())
          .forEach(touch -> awaitedOtherwise.set(touch.place()));
    }
  }

  private static void addRun(LocalState local, BitSet places, Set<LocalState> passed) {
    if (passed.add(local)) {
      places.set(local.knownMoves().get(0).place);
      local.forEachTransition(
          transition -> {
            if (goesOn(local, transition)) {
              addRun(transition.next(), places, passed);
            }
          });
    }
  }

  private static boolean goesOn(LocalState local, Transition transition) {
    return isJoin(local) && isJoin(transition.next()) && !transition.changesStageOf(local);
  }

  /** Such a state has one transition at most. */
  private static boolean isJoin(LocalState local) {
    return local.knownMoves().size() == 1
        && local.knownMoves().get(0).entry() instanceof Access access
        && access.operand().equals(new Wait(Wait.Kind.ZERO, false, 0, null));
  }

  private boolean undoes(Transition transition, MayAccessSets mayAccessSets) {
    if (transition.stored() == null || !(transition.move().entry() instanceof Access access)) {
      return false;
    }
    boolean keepsZero =
        transition.stored().equals(0) || (access.op().reads() && !transition.found().equals(0));
    return mayAccessSets.touchesOf(transition.move()).stream()
        .anyMatch(
            touch ->
                inRuns.get(touch.place())
                    && !(keepsZero && touch.place() == transition.move().place));
  }

  /** Whether no thread, from these states on, can tell which of two places is cleared first. */
  boolean cannotTellApart(int one, int other, LocalState[] locals) {
    if (awaitedOtherwise.get(one) || awaitedOtherwise.get(other)) {
      return false;
    }
    for (LocalState local : locals) {
      BitSet rest = ahead.get(local);
      if (undoing.get(local.id) || (rest != null && rest.get(one) != rest.get(other))) {
        return false;
      }
    }
    return wholeRuns.stream().allMatch(run -> run.get(one) == run.get(other));
  }
}
