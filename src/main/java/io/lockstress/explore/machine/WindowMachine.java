package io.lockstress.explore.machine;

import io.lockstress.explore.vm.Issued;
import io.lockstress.explore.vm.Location;
import io.lockstress.explore.vm.Op;
import io.lockstress.explore.vm.Vm;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One memory, and for each thread a window of accesses that take effect out of order. A state is an
 * array: the number of each thread's state, and last that of the memory.
 */
public final class WindowMachine {
  /** Is told each step out of a state. It must copy {@code next} to keep it. */
  public interface Steps {
    void accept(Effect effect, int[] next);
  }

  private final int count;
  private final Memories memories;
  private final Threads threads;

  public WindowMachine(Vm vm, Actors actors, Sharing sharing, Settings settings) {
    count = actors.count();
    memories = new Memories(vm.setUp()::read);
    threads = new Threads(vm, actors, sharing, settings, memories);
  }

  public int threadCount() {
    return count;
  }

  public int[] initialState() {
    int[] state = new int[count + 1];
    for (int thread = 0; thread < count; thread++) {
      state[thread] = threads.start(thread).id;
    }
    return state;
  }

  public Local local(int id) {
    return threads.get(id);
  }

  /** Lists the steps, and returns a bit for each thread that fairness obliges to take one. */
  public int expand(int[] state, Steps steps) {
    int memory = state[count];
    int[] next = state.clone();
    int obliged = 0;
    for (int thread = 0; thread < count; thread++) {
      Local local = threads.get(state[thread]);
      for (Move move : threads.movesOf(local)) {
        Issued.Access access = move.entry() instanceof Issued.Access real ? real : null;
        int found =
            access != null && access.op().reads() && move.clearance.source() == null
                ? memories.read(memory, move.place)
                : 0;
        if (move.position == 0
            && !local.isResting()
            && (access == null
                || access.op() != Op.AWAIT
                || !access.isBlockedBy(memories.value(found)))) {
          obliged |= 1 << thread;
        }
        for (Effect effect : threads.effectsOf(move, found)) {
          boolean claims = effect.stored() != null || effect.manner() == Effect.Manner.RESERVED;
          boolean wakesSpuriously =
              effect.manner() == Effect.Manner.SPURIOUS
                  && access != null
                  && access.op() == Op.AWAIT;
          if (!(claims && isReservedByAnother(state, thread, move.place))
              && !(wakesSpuriously && hasWokenSpuriously(state))) {
            next[thread] = effect.next().id;
            next[count] =
                effect.stored() == null
                    ? memory
                    : memories.write(memory, move.place, effect.storedId());
            steps.accept(effect, next);
          }
        }
      }
      next[thread] = state[thread];
    }
    return obliged;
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
    for (int other = 0; other < count; other++) {
      if (other != thread && threads.get(state[other]).reserved.contains(place)) {
        return true;
      }
    }
    return false;
  }

  public Map<Location, Object> sharedMemory(int[] state) {
    return memories.asMap(state[count]);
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
