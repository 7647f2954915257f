package io.lockstress.explore.search;

import static java.util.Objects.requireNonNull;

import io.lockstress.explore.machine.Effect;
import io.lockstress.explore.machine.StepFlags;
import io.lockstress.explore.machine.WindowMachine;
import io.lockstress.vm.Location;
import io.lockstress.vm.Time;
import io.lockstress.vm.WindowEntry;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes a schedule easier to read. Every step that stays has the very effect that it had. */
public final class ScheduleMinimiser {
  private final WindowMachine machine;
  private List<Effect> effects;

  private ScheduleMinimiser(WindowMachine machine, List<Effect> effects) {
    this.machine = machine;
    this.effects = effects;
  }

  /**
   * Drops the steps that the threads which are {@code kept} do not need, and lets each thread run
   * as long as it can.
   */
  public static Schedule minimise(WindowMachine machine, Schedule schedule, IntPredicate kept) {
    if (schedule.loopStart() >= 0) {
      return schedule;
    }
    ScheduleMinimiser minimiser = new ScheduleMinimiser(machine, schedule.effects());
    // When a timeout may end depends on what every thread has done by then.
    if (minimiser.effects.stream().noneMatch(ScheduleMinimiser::usesTheClock)) {
      for (int pass = 0; pass < 2; pass++) {
        for (int thread : minimiser.threadsByLastStep()) {
          if (!kept.test(thread)) {
            minimiser.shorten(thread);
          }
        }
      }
    }
    List<Effect> grouped = minimiser.grouped();
    int[] end = minimiser.endOf(grouped);
    return end == null ? schedule : Schedule.of(grouped, -1, end);
  }

  private static boolean usesTheClock(Effect effect) {
    return effect.move().entry() instanceof WindowEntry.Access access
        && access.location().equals(Time.PLACE);
  }

  private static int threadOf(Effect effect) {
    return StepFlags.thread(effect.label());
  }

  private List<Integer> threadsByLastStep() {
    return IntStream.range(0, effects.size())
        .mapToObj(index -> threadOf(effects.get(effects.size() - 1 - index)))
        .distinct()
        .toList();
  }

  /** Finds by halving how few of its first steps a thread can do with. */
  private void shorten(int thread) {
    int enough = (int) effects.stream().filter(effect -> threadOf(effect) == thread).count();
    int tooFew = -1;
    for (int tried = 0; enough - tooFew > 1; tried = (enough + tooFew) / 2) {
      List<Effect> shorter = new ArrayList<>();
      int left = tried;
      for (Effect effect : effects) {
        if (threadOf(effect) != thread || left-- > 0) {
          shorter.add(effect);
        }
      }
      if (endOf(shorter) == null) {
        tooFew = tried;
      } else {
        enough = tried;
        effects = shorter;
      }
    }
  }

  /** Null if some step can no longer have its effect. */
  private int @Nullable [] endOf(List<Effect> tried) {
    int[] state = machine.first();
    for (Effect effect : tried) {
      if (!machine.allows(state, effect)) {
        return null;
      }
      machine.take(state, effect);
    }
    return state;
  }

  /** The same steps with few changes of thread. Those that conflict keep their order. */
  private List<Effect> grouped() {
    List<IntList> before = dependencies();
    Map<Integer, Deque<Integer>> left = new HashMap<>();
    for (int step = 0; step < effects.size(); step++) {
      left.computeIfAbsent(threadOf(effects.get(step)), thread -> new ArrayDeque<>()).add(step);
    }
    List<Effect> grouped = new ArrayList<>();
    BitSet done = new BitSet();
    for (int first = 0; first < effects.size(); first = done.nextClearBit(first)) {
      Deque<Integer> own = requireNonNull(left.get(threadOf(effects.get(first))));
      while (!own.isEmpty()
          && (isBarrier(own.element())
              ? done.nextClearBit(first) == own.element()
              : before.get(own.element()).intStream().allMatch(done::get))) {
        done.set(own.element());
        grouped.add(effects.get(own.remove()));
      }
    }
    return grouped;
  }

  /** No step moves across one that takes time, or across the last two, which may be a race. */
  private boolean isBarrier(int step) {
    Effect effect = effects.get(step);
    return step >= effects.size() - 2
        || usesTheClock(effect)
        || effect.manner() == Effect.Manner.TIMED_OUT;
  }

  /** For each step: the last barrier, and the latest accesses that it conflicts with. */
  private List<IntList> dependencies() {
    List<IntList> before = new ArrayList<>();
    Map<Location, Integer> writers = new HashMap<>();
    Map<Location, IntList> readers = new HashMap<>();
    int barrier = -1;
    for (int step = 0; step < effects.size(); step++) {
      IntList needed = new IntArrayList(barrier < 0 ? IntList.of() : IntList.of(barrier));
      if (effects.get(step).move().entry() instanceof WindowEntry.Access access) {
        for (Location cell : access.location().cells()) {
          Optional.ofNullable(writers.get(cell)).ifPresent(writer -> needed.add((int) writer));
          IntList since = readers.computeIfAbsent(cell, any -> new IntArrayList());
          if (access.op().writes()) {
            needed.addAll(since);
            since.clear();
            writers.put(cell, step);
          } else {
            since.add(step);
          }
        }
      }
      before.add(needed);
      barrier = isBarrier(step) ? step : barrier;
    }
    return before;
  }
}
