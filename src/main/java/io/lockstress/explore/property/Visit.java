package io.lockstress.explore.property;

import io.lockstress.explore.graph.Schedule;
import io.lockstress.explore.machine.LocalState;
import io.lockstress.explore.machine.WindowMachine;
import java.util.function.Supplier;

/** A state, and a way to it that is worked out only if it has a fault. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared or kept.
public record Visit(WindowMachine machine, int[] state, Supplier<Schedule> way) {
  public static Visit toEndOf(Schedule schedule, WindowMachine machine) {
    return new Visit(machine, schedule.end().toIntArray(), () -> schedule);
  }

  int threads() {
    return machine.threadCount();
  }

  LocalState local(int thread) {
    return machine.local(state[thread]);
  }
}
