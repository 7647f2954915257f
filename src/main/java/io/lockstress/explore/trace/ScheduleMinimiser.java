package io.lockstress.explore.trace;

import static java.util.Objects.requireNonNull;

import io.lockstress.explore.graph.Schedule;
import io.lockstress.explore.machine.StepFlags;
import io.lockstress.explore.machine.Transition;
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

/** Makes a schedule easier to read. Every step that stays has the very transition that it had. */
public final class ScheduleMinimiser {
  private final WindowMachine machine;
  private List<Transition> transitions;

  private ScheduleMinimiser(WindowMachine machine, List<Transition> transitions) {
    this.machine = machine;
    this.transitions = transitions;
  }

  /**
   * Drops the steps that the threads which are {@code kept} do not need, and lets each thread run
   * as long as it can.
   */
  public static Schedule minimise(WindowMachine machine, Schedule schedule, IntPredicate kept) {
    if (schedule.loopStart() >= 0) {
      return schedule;
    }
    ScheduleMinimiser minimiser = new ScheduleMinimiser(machine, schedule.transitions());
    // When a timeout may end depends on what every thread has done by then.
    if (minimiser.transitions.stream().noneMatch(ScheduleMinimiser::usesTheClock)) {
      for (int pass = 0; pass < 2; pass++) {
        for (int thread : minimiser.threadsByLastStep()) {
          if (!kept.test(thread)) {
            minimiser.shorten(thread);
          }
        }
      }
    }
    List<Transition> grouped = minimiser.grouped();
    int[] end = minimiser.endOf(grouped);
    return end == null ? schedule : Schedule.of(grouped, -1, end);
  }

  private static boolean usesTheClock(Transition transition) {
    return transition.move().entry() instanceof WindowEntry.Access access
        && access.location().equals(Time.PLACE);
  }

  private static int threadOf(Transition transition) {
    return StepFlags.thread(transition.label());
  }

  private List<Integer> threadsByLastStep() {
    return IntStream.range(0, transitions.size())
        .mapToObj(index -> threadOf(transitions.get(transitions.size() - 1 - index)))
        .distinct()
        .toList();
  }

  /** Finds by halving how few of its first steps a thread can do with. */
  private void shorten(int thread) {
    int enough =
        (int) transitions.stream().filter(transition -> threadOf(transition) == thread).count();
    int tooFew = -1;
    for (int tried = 0; enough - tooFew > 1; tried = (enough + tooFew) / 2) {
      List<Transition> shorter = new ArrayList<>();
      int left = tried;
      for (Transition transition : transitions) {
        if (threadOf(transition) != thread || left-- > 0) {
          shorter.add(transition);
        }
      }
      if (endOf(shorter) == null) {
        tooFew = tried;
      } else {
        enough = tried;
        transitions = shorter;
      }
    }
  }

  /** Null if some step can no longer have its transition. */
  private int @Nullable [] endOf(List<Transition> tried) {
    int[] state = machine.first();
    for (Transition transition : tried) {
      if (!machine.allows(state, transition)) {
        return null;
      }
      machine.take(state, transition);
    }
    return state;
  }

  /** The same steps with few changes of thread. Those that conflict keep their order. */
  private List<Transition> grouped() {
    List<IntList> before = dependencies();
    Map<Integer, Deque<Integer>> left = new HashMap<>();
    for (int step = 0; step < transitions.size(); step++) {
      left.computeIfAbsent(threadOf(transitions.get(step)), thread -> new ArrayDeque<>()).add(step);
    }
    List<Transition> grouped = new ArrayList<>();
    BitSet done = new BitSet();
    for (int first = 0; first < transitions.size(); first = done.nextClearBit(first)) {
      Deque<Integer> own = requireNonNull(left.get(threadOf(transitions.get(first))));
      while (!own.isEmpty()
          && (isBarrier(own.element())
              ? done.nextClearBit(first) == own.element()
              : before.get(own.element()).intStream().allMatch(done::get))) {
        done.set(own.element());
        grouped.add(transitions.get(own.remove()));
      }
    }
    return grouped;
  }

  /** No step moves across one that takes time, or across the last two, which may be a race. */
  private boolean isBarrier(int step) {
    Transition transition = transitions.get(step);
    return step >= transitions.size() - 2
        || usesTheClock(transition)
        || transition.manner() == Transition.Manner.TIMED_OUT;
  }

  /** For each step: the last barrier, and the latest accesses that it conflicts with. */
  private List<IntList> dependencies() {
    List<IntList> before = new ArrayList<>();
    Map<Location, Integer> writers = new HashMap<>();
    Map<Location, IntList> readers = new HashMap<>();
    int barrier = -1;
    for (int step = 0; step < transitions.size(); step++) {
      IntList needed = new IntArrayList(barrier < 0 ? IntList.of() : IntList.of(barrier));
      if (transitions.get(step).move().entry() instanceof WindowEntry.Access access) {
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
