package io.lockstress.explore.machine;

import io.lockstress.vm.Ending;
import io.lockstress.vm.Location;
import io.lockstress.vm.Op;
import io.lockstress.vm.Time;
import io.lockstress.vm.WindowEntry;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which transitions the threads' moves can have in a state, and the state that each leads to. */
public final class Successors {
  private final int count;
  private final ThreadStates threads;
  private final Memories memories;

  /** With one, the last number of a state is what it has seen. */
  public @Nullable Observer observer;

  Successors(int count, ThreadStates threads, Memories memories) {
    this.count = count;
    this.threads = threads;
    this.memories = memories;
  }

  /** {@code seen} is told each move first, even one that is blocked. */
  public void forEach(
      int[] state, TimeoutPolicy policy, Consumer<Move> seen, Consumer<Transition> action) {
    for (int thread = 0; thread < count; thread++) {
      forEach(state, threads.movesOf(threads.get(state[thread])), policy, seen, action);
    }
  }

  public void forEach(
      int[] state,
      List<Move> moves,
      TimeoutPolicy policy,
      Consumer<Move> seen,
      Consumer<Transition> action) {
    for (int index = 0; index < moves.size(); index++) {
      Move move = moves.get(index);
      seen.accept(move);
      for (Transition transition : transitionsOf(state, move)) {
        if (isAllowed(state, transition) && isDue(transition, state[count], policy)) {
          action.accept(transition);
        }
      }
    }
  }

  public List<Transition> transitionsOf(int[] state, Move move) {
    if (observer != null && move.choosesCall()) {
      IntList calls = observer.choices(state[state.length - 1], move.thread.index);
      List<Transition> transitions = new ArrayList<>(calls.size());
      for (int index = 0; index < calls.size(); index++) {
        transitions.addAll(threads.transitionsOf(move, calls.getInt(index)));
      }
      return transitions;
    }
    return threads.transitionsOf(move, foundBy(move, state[count]));
  }

  @Nullable Transition transitionOf(int[] state, Move move, int alternative) {
    return threads.transitionOf(move, foundBy(move, state[count]), alternative);
  }

  /** Changes the state in place. */
  public void apply(int[] state, Transition transition, boolean alone) {
    if (observer != null) {
      state[state.length - 1] = observer.after(state[state.length - 1], transition, alone);
    }
    state[transition.move().thread.index] = transition.next().id;
    if (transition.stored() != null) {
      state[count] = memories.write(state[count], transition.move().place, transition.storedId());
    }
  }

  /** Whether no access after this transition can race with one before it. */
  public boolean separates(int[] state, Transition transition) {
    return observer != null
        && transition.move().choosesCall()
        && observer.separates(state[state.length - 1], transition.move().thread.index);
  }

  /** Whether no other thread can move until this one has ended its calls. */
  public boolean isSolo(int[] state, int thread) {
    for (int other = 0; other < count && observer != null; other++) {
      if (other != thread
          && !(threads.get(state[other]).isResting()
              && observer.choices(state[state.length - 1], other).isEmpty())) {
        return false;
      }
    }
    return observer != null;
  }

  /** Whether two states differ in nothing but their memory and their footprints. */
  public boolean haveSameThreads(int[] one, int[] other) {
    return Arrays.equals(one, 0, count, other, 0, count)
        && (observer == null || one[one.length - 1] == other[other.length - 1]);
  }

  private int foundBy(Move move, int memory) {
    return move.readsMemory() ? memories.read(memory, move.place) : 0;
  }

  /** The threads that fairness obliges to move. */
  public BitSet obliged(int[] state) {
    BitSet obliged = new BitSet();
    for (int thread = 0; thread < count; thread++) {
      obliged.set(thread, isObliged(state, thread));
    }
    return obliged;
  }

  /** Whether fairness obliges this thread to move. */
  public boolean isObliged(int[] state, int thread) {
    LocalState local = threads.get(state[thread]);
    List<Move> oldest = threads.oldestMoveOf(local);
    if (oldest.isEmpty() || local.isResting()) {
      return false;
    }
    return oldest.get(0).entry() instanceof WindowEntry.Access access
        ? !access.op().blocks()
            || access.canTimeOut()
            || isInterrupted(access, state)
            || !access.isBlockedBy(memories.value(foundBy(oldest.get(0), state[count])))
        : !local.awaitsExit() || canExit(state);
  }

  private boolean isInterrupted(WindowEntry.Access access, int[] state) {
    Location flag = access.interrupt();
    return flag != null && !memories.valueAt(state[count], flag).equals(0);
  }

  /** A real JVM would wait for ever for an idle pool too, but that is no fault of concurrency. */
  private boolean canExit(int[] state) {
    for (int thread = 1; thread < count; thread++) {
      LocalState local = threads.get(state[thread]);
      if (!local.thread.daemon
          && !local.hasEnded(Ending.Kind.RETURNED)
          && (!local.isIdle() || isObliged(state, thread))) {
        return false;
      }
    }
    return true;
  }

  public boolean isAllowed(int[] state, Transition transition) {
    Move move = transition.move();
    if (transition.stored() != null || transition.manner() == Transition.Manner.RESERVED) {
      return !isReservedByAnother(state, move.thread.index, move.place);
    }
    if (transition.manner() == Transition.Manner.INTERRUPTED) {
      return isInterrupted((WindowEntry.Access) move.entry(), state);
    }
    if (move.isOldest() && threads.get(state[move.thread.index]).awaitsExit()) {
      return canExit(state);
    }
    return transition.manner() != Transition.Manner.SPURIOUS
        || !(move.entry() instanceof WindowEntry.Access access && access.op() == Op.WAIT)
        || !hasWokenSpuriously(state);
  }

  /** Whether enough time passes for this transition. */
  private boolean isDue(Transition transition, int memory, TimeoutPolicy policy) {
    return switch (transition.manner()) {
      case TIMED_OUT ->
          policy.allowsTimeout(
              (Time) memories.valueAt(memory, Time.PLACE), StepFlags.thread(transition.label()));
      case STEPPED -> {
        policy.noteJump();
        yield policy.allows(((Time) transition.found()).step(), false);
      }
      // Calls are held to what they give one at a time, when no time passes between them.
      case JUMPED -> observer == null;
      case HELD_UP ->
          observer == null
              && policy.allows(TimeoutPolicy.NOTHING_WAITS, ((Time) transition.found()).canHurry());
      default -> true;
    };
  }

  /**
   * Without a limit on spurious wake-ups, the retry counters of the JDK's locks would have none.
   */
  private boolean hasWokenSpuriously(int[] state) {
    return IntStream.range(0, count)
        .anyMatch(thread -> threads.get(state[thread]).thread.wokeSpuriously);
  }

  /** A store-exclusive that fails is tried again, so only runs in which nobody cuts in matter. */
  private boolean isReservedByAnother(int[] state, int thread, int place) {
    for (int other = 0; other < count && threads.anyReserves; other++) {
      IntList reserved = threads.get(state[other]).reserved;
      for (int index = 0; other != thread && index < reserved.size(); index++) {
        if (memories.overlap(place, reserved.getInt(index))) {
          return true;
        }
      }
    }
    return false;
  }
}
