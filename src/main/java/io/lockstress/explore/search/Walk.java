package io.lockstress.explore.search;

import io.lockstress.explore.machine.Effect;
import io.lockstress.explore.machine.Local;
import io.lockstress.explore.machine.Move;
import io.lockstress.explore.machine.Patience;
import io.lockstress.explore.machine.StepFlags;
import io.lockstress.explore.machine.WindowMachine;
import io.lockstress.vm.ThreadState;
import io.lockstress.vm.WindowEntry;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One execution from start to end, in which {@link Priorities} choose the threads. */
final class Walk {
  private static final int MAX_STEPS = 1_000_000;

  /** It is prime, so that a long loop is left at another place each time. */
  private static final int MAX_STEPS_IN_A_ROW = 4_999;

  private static final int MAX_IDLE_STEPS = 300;
  private static final int STEPS_FOR_EACH_ODDITY = 4;

  private final WindowMachine machine;
  private final Priorities priorities;
  private final SplittableRandom random;

  private final boolean hurried;
  private final int[] state;
  private final List<Effect> taken = new ArrayList<>();

  /** Each thread state that has been reached, with the memory at the time. */
  private final LongSet visited = new LongOpenHashSet();

  /** The threads that go round in circles, and so come last until memory changes. */
  private final BitSet spinning = new BitSet();

  /**
   * How many more reorderings or other odd effects it may have. Many would bury the one that
   * counts.
   */
  private int oddities;

  private int stepsInARow;
  private int idleSteps;

  Walk(
      WindowMachine machine,
      Priorities priorities,
      SplittableRandom random,
      int oddities,
      boolean hurried) {
    this.machine = machine;
    this.priorities = priorities;
    this.random = random;
    this.oddities = oddities;
    this.hurried = hurried;
    state = machine.first();
  }

  /** Returns how many steps it took. */
  int run(Sampler.Watcher watcher, BooleanSupplier mustStop) {
    while (taken.size() < MAX_STEPS && idleSteps < MAX_IDLE_STEPS && !mustStop.getAsBoolean()) {
      Effect effect = next();
      if (effect == null) {
        break;
      }
      take(effect);
      watcher.moved(state, effect.next().thread.index, this::schedule);
      if (effect.next().isAborted() || effect.next().endsAll()) {
        break;
      }
    }
    watcher.ended(state, this::schedule);
    return taken.size();
  }

  /** Whether it ran to the end. */
  boolean isWhole() {
    return machine.isOver(thread -> state[thread]);
  }

  private Schedule schedule() {
    return Schedule.of(taken, -1, state);
  }

  /** A long timeout ends only when no thread can do anything else. */
  private @Nullable Effect next() {
    Patience patience = new Patience(0, hurried);
    Effect effect = next(patience);
    return effect != null
            || patience.nearest() == Patience.NOTHING_WAITS
            || machine.hasWrongGuess(state)
        ? effect
        : next(new Patience(patience.nearest(), hurried));
  }

  private @Nullable Effect next(Patience patience) {

    List<Effect> best = goingOn(patience);
    if (!best.isEmpty()) {
      return oneOf(best, patience);
    }
    long bestRank = Long.MIN_VALUE;
    for (int thread = 0; thread < machine.threadCount(); thread++) {
      Local local = machine.local(state[thread]);
      long rank =
          spinning.get(thread)
              ? Long.MIN_VALUE + 1 + random.nextInt(1 << 16)
              : priorities.rankOf(local);
      if (rank > bestRank && machine.isObliged(state, thread)) {
        List<Effect> effects = machine.effectsOf(state, thread, patience, true);
        if (!effects.isEmpty() && !StepFlags.has(effects.get(0).label(), StepFlags.SPURIOUS)) {
          best = effects;
          bestRank = rank;
        }
      }
    }
    return best.isEmpty() ? null : oneOf(best, patience);
  }

  /**
   * A plain access unblocks no thread, so unless a priority has changed there is nothing to choose.
   */
  private List<Effect> goingOn(Patience patience) {
    if (taken.isEmpty() || !spinning.isEmpty()) {
      return List.of();
    }
    Effect last = taken.get(taken.size() - 1);
    boolean stays =
        last.move().entry() instanceof WindowEntry.Access access
            && !access.ordering().acquire()
            && !access.ordering().release()
            && priorities.isUnchangedFor(last.next());
    return stays && machine.isObliged(state, last.next().thread.index)
        ? machine.effectsOf(state, last.next().thread.index, patience, true)
        : List.of();
  }

  /**
   * The first effect of an access is the usual one. The others are odd, such as a jump of the
   * clock.
   */
  private Effect oneOf(List<Effect> inOrder, Patience patience) {
    Move move = inOrder.get(0).move();
    if (move.entry() instanceof WindowEntry.Choice) {
      return inOrder.get(random.nextInt(inOrder.size()));
    } else if (oddities == 0
        || random.nextInt(STEPS_FOR_EACH_ODDITY) > 0
        || !isUsers(move.thread())) {
      return inOrder.get(0);
    }
    List<Effect> all = machine.effectsOf(state, move.thread().index, patience, false);
    oddities -= all.size() > 1 ? 1 : 0;
    return all.get(all.size() > 1 ? 1 + random.nextInt(all.size() - 1) : 0);
  }

  /** The JDK's own steps are many, and it orders them well. */
  private static boolean isUsers(ThreadState thread) {
    return !thread.source().isEmpty()
        && thread
            .libraryCall()
            .filter(
                call ->
                    call.owner()
                        .name()
                        .matches("java/util/concurrent/(?!atomic/).*|java/lang/Thread"))
            .isEmpty();
  }

  private void take(Effect effect) {
    int thread = effect.next().thread.index;
    int memory = machine.memoryOf(state);
    stepsInARow =
        !taken.isEmpty() && taken.get(taken.size() - 1).next().thread.index == thread
            ? stepsInARow + 1
            : 1;
    machine.take(state, effect);
    priorities.ran(taken.size(), effect.next());
    taken.add(effect);
    if (machine.memoryOf(state) != memory) {
      spinning.clear();
    }
    boolean repeats = !visited.add((long) state[thread] << Integer.SIZE | machine.memoryOf(state));
    idleSteps = repeats ? idleSteps + 1 : 0;
    spinning.set(thread, repeats);
    // A reordering shows only if others run while the overtaken access waits.
    if (repeats
        || stepsInARow == MAX_STEPS_IN_A_ROW
        || StepFlags.has(effect.label(), StepFlags.REORDERED)) {
      priorities.drop(effect.next());
      stepsInARow = 0;
    }
  }
}
