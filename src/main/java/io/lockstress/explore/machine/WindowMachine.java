package io.lockstress.explore.machine;

import io.lockstress.vm.Ending;
import io.lockstress.vm.Location;
import io.lockstress.vm.Vm;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One memory, and for each thread a window of accesses that take effect out of order. A state is an
 * array: the number of each thread's state, that of the memory, and perhaps what an observer has
 * seen.
 */
public class WindowMachine {

  private final Vm vm;
  private final Knowledge knowledge;
  protected final ThreadMethods actors;
  protected final int count;
  protected final Freeze freeze = new Freeze();
  protected final Memories memories;
  protected final ThreadStates threads;
  protected final Successors successors;
  private int @Nullable [] first;

  protected WindowMachine(Vm vm, ThreadMethods actors, Knowledge knowledge, Settings settings) {
    this.vm = vm;
    this.knowledge = knowledge;
    this.actors = actors;
    count = actors.count();
    vm.earlyInitialisers().beginSearch(actors.isProgram());
    memories = new Memories(vm::initial, freeze);
    threads = new ThreadStates(vm, actors, knowledge, settings, memories, freeze);
    successors = new Successors(count, threads, memories);
  }

  public int seenIn(IntUnaryOperator state) {
    return state.applyAsInt(sizeOfState() - 1);
  }

  protected int sizeOfState() {
    return count + 1 + (successors.observer == null ? 0 : 1);
  }

  public int threadCount() {
    return count;
  }

  /** Whether an execution has come to its end, with an outcome. */
  public boolean isOver(IntUnaryOperator state) {
    return actors.hasMain() ? endingOfAll(state) != null : haveActorsReturned(state);
  }

  /** The ending after which no thread moves, if there has been one. */
  public @Nullable Ending endingOfAll(IntUnaryOperator state) {
    int candidates = actors.isProgram() ? count : Math.min(count, actors.ofTheTest() + 1);
    for (int thread = actors.ofTheTest(); thread < candidates; thread++) {
      if (local(state.applyAsInt(thread)).endsAll) {
        return local(state.applyAsInt(thread)).ending();
      }
    }
    return null;
  }

  /** Whether the test waits for some thread while none is obliged to move. */
  public boolean isStuck(int[] state) {
    for (int thread = 0; thread < count; thread++) {
      if (successors.isObliged(state, thread)) {
        return false;
      }
    }
    return awaitsProgress(part -> state[part]);
  }

  /**
   * Whether a thread cannot go on only because it has run ahead on a guess that is wrong now. A
   * real thread would take the other way, so this is no standstill.
   */
  public boolean hasWrongGuess(int[] state) {
    for (int thread = 0; thread < count; thread++) {
      if (successors.isObliged(state, thread)
          && successors
              .transitionsOf(state, threads.oldestMoveOf(local(state[thread])).get(0))
              .isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** The threads that fairness obliges to move. */
  public BitSet obliged(int[] state) {
    return successors.obliged(state);
  }

  /**
   * Whether the test waits for some thread to go on. It waits neither for an actor that is between
   * rounds, nor for a thread that an actor has started. After an exception, others may wait in
   * vain.
   */
  public boolean awaitsProgress(IntUnaryOperator state) {
    for (int thread = 0; thread < count; thread++) {
      if (local(state.applyAsInt(thread)).isAborted()) {
        return false;
      }
    }
    for (int actor = 0; actor < actors.ofTheTest(); actor++) {
      LocalState local = local(state.applyAsInt(actor));
      if (!local.isResting() && !local.hasEnded(Ending.Kind.RETURNED)) {
        return successors.observer == null || !successors.observer.excusesWaiting(seenIn(state));
      }
    }
    return haveActorsReturned(state) && !isOver(state);
  }

  private boolean haveActorsReturned(IntUnaryOperator state) {
    for (int actor = 0; actor < actors.ofTheTest(); actor++) {
      if (!local(state.applyAsInt(actor)).hasEnded(Ending.Kind.RETURNED)) {
        return false;
      }
    }
    return true;
  }

  /** Sets the observer of the searches to come. */
  public void observe(@Nullable Observer observer) {
    freeze.beforeChange();
    successors.observer = observer;
  }

  /** An observer has tables of its own, which cannot be frozen. */
  public boolean canFreeze() {
    return successors.observer == null;
  }

  public Freeze freeze() {
    return freeze;
  }

  /** The first state of an execution that goes one transition at a time, with no observer. */
  public int[] first() {
    if (first == null) {
      int[] state = new int[count + 1];
      for (int thread = 0; thread < count; thread++) {
        state[thread] = threads.start(thread).id;
      }
      first = state;
    }
    return first.clone();
  }

  /** The number of a transition's move among those of its thread, which is at that state. */
  public int moveNumberOf(int[] state, Transition transition) {
    return transition.move().isOldest()
        ? 0
        : threads.movesOf(local(state[transition.next().thread.index])).indexOf(transition.move());
  }

  /** Null if the thread has no such move, or the move no such alternative. */
  public @Nullable Transition transitionOf(int[] state, int thread, int move, int alternative) {
    LocalState local = local(state[thread]);
    List<Move> moves = move == 0 ? threads.oldestMoveOf(local) : threads.movesOf(local);
    return move < moves.size()
        ? successors.transitionOf(state, moves.get(move), alternative)
        : null;
  }

  /** Whether a thread's next step can have this transition, once enough time has passed. */
  public boolean allows(int[] state, Transition transition) {
    for (Transition possible : successors.transitionsOf(state, transition.move())) {
      if (possible.next() == transition.next()
          && possible.manner() == transition.manner()
          && possible.found().equals(transition.found())) {
        return successors.isAllowed(state, transition);
      }
    }
    return false;
  }

  /** Changes the state in place. */
  public void take(int[] state, Transition transition) {
    successors.apply(state, transition, false);
  }

  /** The number of a state's shared memory. */
  public int memoryOf(int[] state) {
    return state[count];
  }

  public Set<Integer> sharedNames() {
    return knowledge.sharing.names();
  }

  /** Whether any thread has thrown or could not be interpreted, in any state so far. */
  public boolean anyAborted() {
    return threads.anyAborted;
  }

  public int localCount() {
    return threads.size();
  }

  public LocalState local(int id) {
    return threads.get(id);
  }

  public Map<Location, Object> sharedMemory(int[] state) {
    return memories.asMap(state[count]);
  }

  /** What a cell holds once every thread has ended. */
  public Object finalValue(int[] state, Location cell) {
    knowledge.unread.noteRead(cell);
    for (int thread = 0; thread < count; thread++) {
      Object own = threads.get(state[thread]).thread.own.get(cell);
      if (own != null) {
        return own;
      }
    }
    return memories.knows(cell) ? memories.valueAt(state[count], cell) : vm.initial(cell);
  }

  /** How many accesses the actors' code has made, in this attempt and all before it. */
  public long accesses() {
    return knowledge.accesses;
  }

  /** Whether some thread could have run further ahead, had its window been larger. */
  public boolean filledWindow() {
    return threads.finder.filledWindow;
  }

  /** Whether some thread met an instruction that it could not run on a pending value. */
  public boolean stalledAhead() {
    return threads.finder.stalledAhead;
  }
}
