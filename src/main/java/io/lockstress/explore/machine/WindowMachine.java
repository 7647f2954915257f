package io.lockstress.explore.machine;

import io.lockstress.vm.Issued;
import io.lockstress.vm.Location;
import io.lockstress.vm.Op;
import io.lockstress.vm.Time;
import io.lockstress.vm.Vm;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One memory, and for each thread a window of accesses that take effect out of order. A state is an
 * array: the number of each thread's state, that of the memory, and perhaps of each footprint.
 */
public final class WindowMachine {
  /** Is told each step out of a state. It must copy {@code next} to keep it. */
  public interface Steps {
    void accept(Effect effect, int label, int[] next);
  }

  private final int count;
  private final Memories memories;
  private final Threads threads;
  private final Races races;
  private boolean onlyRaces;

  public WindowMachine(Vm vm, Actors actors, Sharing sharing, Settings settings) {
    count = actors.count();
    memories = new Memories(vm::initial);
    threads = new Threads(vm, actors, sharing, settings, memories);
    races = new Races(settings.rules(), memories);
  }

  public int threadCount() {
    return count;
  }

  /** Begins a search. With {@code onlyRaces}, only accesses that race are interleaved. */
  public int[] start(boolean onlyRaces) {
    this.onlyRaces = onlyRaces;
    races.learnt = false;
    int[] state = new int[onlyRaces ? 2 * count + 1 : count + 1];
    for (int thread = 0; thread < count; thread++) {
      state[thread] = threads.start(thread).id;
    }
    return state;
  }

  /** Whether the search has left out some orders of accesses that it now knows to race. */
  public boolean hasFoundRace() {
    return races.learnt;
  }

  public Local local(int id) {
    return threads.get(id);
  }

  /** Lists the steps, and returns a bit for each thread that fairness obliges to take one. */
  public int expand(int[] state, Patience patience, Steps steps) {
    return expand(state, onlyRaces ? stepThatCommutes(state) : null, patience, steps);
  }

  /** Lists every step, even where one would stand for all. */
  public void expandFully(int[] state, Patience patience, Steps steps) {
    expand(state, null, patience, steps);
  }

  private int expand(int[] state, @Nullable Effect alone, Patience patience, Steps steps) {
    int[] next = state.clone();
    if (alone != null) {
      checkForRace(state, alone.move());
      take(state, alone, true, next, steps);
    }
    int obliged = 0;
    for (int thread = 0; thread < count; thread++) {
      Local local = threads.get(state[thread]);
      obliged |= isObliged(local, state[count]) ? 1 << thread : 0;
      for (Move move : alone == null ? threads.movesOf(local) : List.<Move>of()) {
        checkForRace(state, move);
        for (Effect effect : threads.effectsOf(move, foundBy(move, state[count]))) {
          if (isAllowed(state, effect) && isDue(effect, state[count], patience)) {
            take(state, effect, false, next, steps);
          }
        }
      }
    }
    return obliged;
  }

  private int foundBy(Move move, int memory) {
    return move.entry() instanceof Issued.Access access
            && access.op().reads()
            && move.clearance.source() == null
        ? memories.read(memory, move.place)
        : 0;
  }

  private boolean isObliged(Local local, int memory) {
    List<Move> oldest = threads.oldestMoveOf(local);
    return !oldest.isEmpty()
        && !local.isResting()
        && !(oldest.get(0).entry() instanceof Issued.Access access
            && access.op().blocks()
            && !access.canTimeOut()
            && access.isBlockedBy(memories.value(foundBy(oldest.get(0), memory))));
  }

  private boolean isAllowed(int[] state, Effect effect) {
    Move move = effect.move();
    if (effect.stored() != null || effect.manner() == Effect.Manner.RESERVED) {
      return !isReservedByAnother(state, move.thread.index, move.place);
    }
    return effect.manner() != Effect.Manner.SPURIOUS
        || !(move.entry() instanceof Issued.Access access && access.op() == Op.WAIT)
        || !hasWokenSpuriously(state);
  }

  private void take(int[] state, Effect effect, boolean alone, int[] next, Steps steps) {
    int thread = effect.move().thread.index;
    System.arraycopy(state, 0, next, 0, state.length);
    next[thread] = effect.next().id;
    if (effect.stored() != null) {
      next[count] = memories.write(state[count], effect.move().place, effect.storedId());
    }
    if (onlyRaces) {
      next[count + 1 + thread] = races.after(state[count + 1 + thread], effect, alone);
    }
    // Nobody can tell that such a step was early.
    steps.accept(effect, alone ? effect.label() & ~Labels.REORDERED : effect.label(), next);
  }

  private @Nullable Effect stepThatCommutes(int[] state) {
    for (int pass = 0; pass < 2 * count; pass++) {
      Local local = threads.get(state[pass % count]);
      for (Move move : pass < count ? threads.oldestMoveOf(local) : threads.movesOf(local)) {
        if (move.certain && !races.isRacedOn(move.place) && !local.isResting()) {
          List<Effect> effects = threads.effectsOf(move, foundBy(move, state[count]));
          if (isOnlyOutcome(effects)
              && isUnseen(local, effects.get(0))
              && isAllowed(state, effects.get(0))) {
            return effects.get(0);
          }
        }
      }
    }
    return null;
  }

  /** Splitting an update shows nothing where no other thread can come between its halves. */
  private static boolean isOnlyOutcome(List<Effect> effects) {
    return !effects.isEmpty()
        && effects.get(0).manner() != Effect.Manner.RESERVED
        && (effects.size() == 1
            || (effects.size() == 2 && effects.get(1).manner() == Effect.Manner.RESERVED));
  }

  /** No loop is made only of steps to newer thread states, so no thread can keep the others out. */
  private static boolean isUnseen(Local local, Effect effect) {
    return effect.next().id > local.id
        && effect.next().thread.stage == local.thread.stage
        && !Labels.has(effect.label(), Labels.ARRIVED | Labels.ENTERED);
  }

  private void checkForRace(int[] state, Move move) {
    for (int other = 0; onlyRaces && other < count; other++) {
      if (other != move.thread.index && move.entry() instanceof Issued.Access access) {
        races.check(state[count + 1 + other], move.place, access.op());
      }
    }
  }

  /** Whether enough time passes for this effect. */
  private boolean isDue(Effect effect, int memory, Patience patience) {
    return switch (effect.manner()) {
      case TIMED_OUT -> {
        Time time = (Time) memories.valueAt(memory, Time.PLACE);
        if (!time.canHurry()) {
          patience.noteCappedTimeout();
        }
        yield patience.allows(time.delayOf(Labels.thread(effect.label())), time.canHurry());
      }
      case STEPPED -> {
        patience.noteJump();
        yield patience.allows(((Time) effect.found()).step(), false);
      }
      case HELD_UP -> patience.allows(Patience.NOTHING_WAITS, ((Time) effect.found()).canHurry());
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
    for (int other = 0; other < count; other++) {
      IntList reserved = threads.get(state[other]).reserved;
      for (int index = 0; other != thread && index < reserved.size(); index++) {
        if (memories.overlap(place, reserved.getInt(index))) {
          return true;
        }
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
