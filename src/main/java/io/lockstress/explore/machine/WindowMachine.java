package io.lockstress.explore.machine;

import io.lockstress.vm.Ending;
import io.lockstress.vm.Location;
import io.lockstress.vm.Vm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One memory, and for each thread a window of accesses that take effect out of order. A state is an
 * array: the number of each thread's state, that of the memory, perhaps that of each footprint, and
 * perhaps what an observer has seen.
 */
public final class WindowMachine {
  /** Is told each step out of a state. It must copy {@code next} to keep it. */
  public interface Steps {
    void accept(int label, int[] next);
  }

  private final Vm vm;
  private final Knowledge knowledge;
  private final Actors actors;
  private final int count;
  private final Memories memories;
  private final Threads threads;
  private final Races races;
  private final Transitions transitions;
  private final Strides strides;
  private boolean onlyRaces;

  public WindowMachine(Vm vm, Actors actors, Knowledge knowledge, Settings settings) {
    this.vm = vm;
    this.knowledge = knowledge;
    this.actors = actors;
    count = actors.count();
    memories = new Memories(vm::initial);
    threads = new Threads(vm, actors, knowledge, settings, memories);
    races = new Races(settings.rules(), memories, knowledge);
    transitions = new Transitions(count, threads, memories);
    strides = new Strides(count, threads, transitions, races);
  }

  public int threadCount() {
    return count;
  }

  /** Whether an execution has come to its end, with an outcome. */
  public boolean isOver(IntUnaryOperator state) {
    return actors.hasMain()
        ? local(state.applyAsInt(actors.ofTheTest())).endsAll
        : haveActorsReturned(state);
  }

  /**
   * Whether the test waits for some thread to go on. It waits neither for an actor that is between
   * rounds, nor for a thread that the program has started.
   */
  public boolean awaitsProgress(IntUnaryOperator state) {
    for (int actor = 0; actor < actors.ofTheTest(); actor++) {
      Local local = local(state.applyAsInt(actor));
      if (!local.isResting() && !local.hasEnded(Ending.Kind.RETURNED)) {
        return transitions.observer == null || !transitions.observer.excusesWaiting(seenIn(state));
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
    transitions.observer = observer;
  }

  public int seenIn(IntUnaryOperator state) {
    return state.applyAsInt(sizeOfState() - 1);
  }

  private int sizeOfState() {
    return (onlyRaces ? 2 * count + 1 : count + 1) + (transitions.observer == null ? 0 : 1);
  }

  /** Begins a search. With {@code onlyRaces}, only accesses that race are interleaved. */
  public int[] start(boolean onlyRaces) {
    this.onlyRaces = onlyRaces;
    int[] state = new int[sizeOfState()];
    for (int thread = 0; thread < count; thread++) {
      state[thread] = threads.start(thread).id;
    }
    return state;
  }

  /** Lists the steps, and returns a bit for each thread that fairness obliges to take one. */
  public int expand(int[] state, Patience patience, Steps steps) {
    if (actors.hasMain() && local(state[actors.ofTheTest()]).endsAll) {
      return 0;
    } else if (onlyRaces) {
      strides.list(state, patience, steps);
    } else {
      transitions.forEach(
          state,
          patience,
          move -> {},
          effect -> steps.accept(effect.label(), after(state, effect)));
    }
    return transitions.obliged(state);
  }

  private int[] after(int[] state, Effect effect) {
    int[] next = state.clone();
    transitions.apply(next, effect, false);
    return next;
  }

  /** The effects that make up a step which {@link #expand} has listed. */
  public List<Effect> effectsBetween(int[] state, Patience patience, int label, int[] wanted) {
    List<Effect> firsts = new ArrayList<>();
    transitions.forEach(state, patience, move -> {}, firsts::add);
    // A stride's label can differ from that of its first effect in these bits.
    for (int ignored : List.of(0, Labels.OLDEST, Labels.OLDEST | Labels.REORDERED)) {
      for (Effect first : firsts) {
        if ((first.label() | ignored) == (label | ignored)) {
          List<Effect> way =
              onlyRaces
                  ? strides.wayThrough(state, first, wanted)
                  : Arrays.equals(after(state, first), wanted) ? List.of(first) : List.of();
          if (!way.isEmpty()) {
            return way;
          }
        }
      }
    }
    throw new IllegalStateException("a step of the search cannot be taken again");
  }

  /** Whether a state was reached by taking an access alone that is now known to race. */
  public boolean isStale(IntUnaryOperator state) {
    return onlyRaces && strides.isStale(state);
  }

  /** How many races have been found. Each can make some states stale. */
  public int racesFound() {
    return races.found;
  }

  public Local local(int id) {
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

  /** A hash that spreads arrays of small numbers, as {@code Arrays.hashCode} does not. */
  public static int hash(int[] numbers) {
    int hash = 0;
    for (int number : numbers) {
      hash = it.unimi.dsi.fastutil.HashCommon.mix(hash + number + 1);
    }
    return hash;
  }
}
