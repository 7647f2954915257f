package io.lockstress.explore.reduce;

import io.lockstress.explore.machine.LocalState;
import io.lockstress.explore.machine.Move;
import io.lockstress.explore.machine.ThreadStates;
import io.lockstress.explore.machine.Transition;
import io.lockstress.vm.Ending;
import io.lockstress.vm.Op;
import io.lockstress.vm.WindowEntry.Access;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Checks that two threads behave alike, by running each through every step that is known of the
 * other. They must make the same accesses, and store the same values when they find the same. Only
 * a constant that one loads, or an output that one stores, may lie in a place of its own.
 */
final class Bisimulation {
  private record Step(Move ofLeader, Move ofFollower, int found) {}

  final int leader;

  /** The places of their own that either loads, and the value that each was taken to hold. */
  final Int2IntMap constants = new Int2IntOpenHashMap();

  /** For each place of its own that the leader stores to, the follower's. */
  final Int2IntMap outputs = new Int2IntOpenHashMap();

  private final ThreadStates threads;
  private final IntUnaryOperator likelyValue;
  private final BitSet common = new BitSet();
  private final BitSet ownOutputs = new BitSet();

  /** Both ways round. */
  private final Map<LocalState, LocalState> locals = new HashMap<>();

  private final Map<Move, Move> moves = new HashMap<>();
  private final Deque<Step> open = new ArrayDeque<>();

  Bisimulation(int leader, ThreadStates threads, IntUnaryOperator likelyValue) {
    this.leader = leader;
    this.threads = threads;
    this.likelyValue = likelyValue;
  }

  /** Like {@link #mirror}, it returns whether the two are still alike. */
  boolean begin(LocalState ofLeader, LocalState ofFollower) {
    return pair(ofLeader, ofFollower) && compareOpenSteps();
  }

  /** Takes in a new step of either thread. */
  boolean mirror(Move move, int found) {
    Move other = moves.get(move);
    if (other != null && other.place == move.place) {
      open.add(
          move.thread.index == leader
              ? new Step(move, other, found)
              : new Step(other, move, found));
    }
    return compareOpenSteps();
  }

  @Nullable LocalState counterpartOf(LocalState local) {
    return locals.get(local);
  }

  private boolean compareOpenSteps() {
    while (!open.isEmpty()) {
      Step step = open.remove();
      List<Transition> ours = transitionsOf(step.ofLeader, step.found);
      List<Transition> theirs = transitionsOf(step.ofFollower, step.found);
      if (ours.size() != theirs.size()) {
        return false;
      }
      for (int index = 0; index < ours.size(); index++) {
        if (!alike(ours.get(index), theirs.get(index))
            || !pair(ours.get(index).next(), theirs.get(index).next())) {
          return false;
        }
      }
    }
    return !common.intersects(ownOutputs);
  }

  /** A negative number stands for the constant in the move's place. */
  private List<Transition> transitionsOf(Move move, int found) {
    return threads.transitionsOf(move, found < 0 ? constants.get(move.place) : found);
  }

  private boolean pair(LocalState ofLeader, LocalState ofFollower) {
    if (locals.containsKey(ofLeader) || locals.containsKey(ofFollower)) {
      return ofFollower.equals(locals.get(ofLeader));
    }
    if (!alike(ofLeader, ofFollower)) {
      return false;
    }
    locals.put(ofLeader, ofFollower);
    locals.put(ofFollower, ofLeader);
    List<Move> ours = threads.movesOf(ofLeader);
    List<Move> theirs = threads.movesOf(ofFollower);
    for (int index = 0; index < ours.size() && ours.size() == theirs.size(); index++) {
      if (!pair(ours.get(index), theirs.get(index))) {
        return false;
      }
    }
    return ours.size() == theirs.size();
  }

  private boolean pair(Move ours, Move theirs) {
    if (!alike(ours, theirs)) {
      return false;
    }
    moves.put(ours, theirs);
    moves.put(theirs, ours);
    if (ours.place == theirs.place) {
      if (ours.place != Move.NO_PLACE) {
        common.set(ours.place);
      }
      for (Move move : List.of(ours, theirs)) {
        move.transitions.keySet().forEach(found -> open.add(new Step(ours, theirs, found)));
      }
      return true;
    }
    if (!(ours.entry() instanceof Access access) || !isOfOneCell(ours) || !isOfOneCell(theirs)) {
      return false;
    } else if (access.op() == Op.LOAD && ours.overtaking.source() == null) {
      constants.computeIfAbsent(ours.place, likelyValue);
      constants.computeIfAbsent(theirs.place, likelyValue);
      return open.add(new Step(ours, theirs, -1));
    }
    return access.op() == Op.STORE
        && !ours.mayTear
        && pairOutputs(ours.place, theirs.place)
        && open.add(new Step(ours, theirs, 0));
  }

  private boolean pairOutputs(int ours, int theirs) {
    if (ownOutputs.get(ours) || ownOutputs.get(theirs)) {
      return outputs.getOrDefault(ours, Move.NO_PLACE) == theirs;
    }
    ownOutputs.set(ours);
    ownOutputs.set(theirs);
    outputs.put(ours, theirs);
    return true;
  }

  private static boolean isOfOneCell(Move move) {
    return move.entry() instanceof Access access
        && access.location().cells().equals(List.of(access.location()));
  }

  private static boolean alike(LocalState one, LocalState other) {
    return one.thread.stack().equals(other.thread.stack())
        && one.thread.stage == other.thread.stage
        && one.thread.daemon == other.thread.daemon
        && one.thread.wokeSpuriously == other.thread.wokeSpuriously
        && one.reserved.equals(other.reserved)
        && alike(one.ending(), other.ending());
  }

  private static boolean alike(@Nullable Ending one, @Nullable Ending other) {
    if (one == null || other == null) {
      return one == null && other == null;
    }
    return one.kind() == other.kind()
        && (one.kind() != Ending.Kind.EXITED || one.value().equals(other.value()));
  }

  /** A timer is known by its thread, so a wait with one is like no other. */
  private static boolean alike(Move one, Move other) {
    if (one.position != other.position
        || one.whole != other.whole
        || one.certain != other.certain
        || (one.overtaking.source() == null) != (other.overtaking.source() == null)) {
      return false;
    }
    if (!(one.entry() instanceof Access ours && other.entry() instanceof Access theirs)) {
      return one.entry().equals(other.entry());
    }
    return ours.op() == theirs.op()
        && ours.ordering().equals(theirs.ordering())
        && ours.source().equals(theirs.source())
        && !ours.canTimeOut()
        && (!ours.op().blocks()
            || (ours.operand().equals(theirs.operand())
                && ours.expected().equals(theirs.expected())));
  }

  private static boolean alike(Transition one, Transition other) {
    return one.manner() == other.manner()
        && (one.move().place != other.move().place || Objects.equals(one.stored(), other.stored()))
        && one.label() - one.move().thread.index == other.label() - other.move().thread.index;
  }
}
