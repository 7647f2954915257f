package io.lockstress.vm.jdk.guest;

import io.lockstress.results.Difference;
import io.lockstress.vm.Reduction;
import io.lockstress.vm.Statuses.Event;
import io.lockstress.vm.jdk.guest.Threads.ThreadModel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one thread can learn of the others: their states, stacks and locks at one moment. */
final class ThreadViews {
  /** A {@link io.lockstress.vm.Statuses}, which the reports change. */
  static volatile @Nullable Object statuses;

  private final @Nullable Object moment;

  ThreadViews() {
    Scheduler.withdraw(Reduction.UNWATCHED_THREADS);
    Scheduler.withdraw(Reduction.UNQUEUED_WAITERS);
    Scheduler.withdraw(Reduction.DIRECT_JOINS);
    Host.meet(Difference.THREAD_VIEWS);
    moment = statuses;
  }

  static native void report(int thread, Event event, @Nullable Object lock);

  private static native boolean isDoing(@Nullable Object moment, int thread, Event event);

  private static native @Nullable Object lockOf(@Nullable Object moment, int thread);

  private static native Object backtraceOf(@Nullable Object moment, int thread);

  private static native int ownerFor(@Nullable Object moment, int thread);

  private static native @Nullable Object heldAt(
      @Nullable Object moment, int thread, boolean monitor, int index);

  /** -1 if it is not alive. */
  static int indexOf(Object thread) {
    for (int index : Lives.indexes()) {
      if (Threads.byIndex(index) == thread) {
        return index;
      }
    }
    return -1;
  }

  static Thread threadAt(int index) {
    return (Thread) (Object) Threads.byIndex(index);
  }

  private boolean is(int thread, Event either, Event or) {
    return isDoing(moment, thread, either) || isDoing(moment, thread, or);
  }

  Thread.State stateOf(int thread) {
    if (is(thread, Event.WAITS, Event.PARKS)) {
      return Thread.State.WAITING;
    } else if (is(thread, Event.WAITS_A_WHILE, Event.PARKS_A_WHILE)) {
      return Thread.State.TIMED_WAITING;
    }
    return isDoing(moment, thread, Event.IS_NOTIFIED) || ownerFor(moment, thread) >= 0
        ? Thread.State.BLOCKED
        : Thread.State.RUNNABLE;
  }

  @Nullable Object lockOf(int thread) {
    return stateOf(thread) == Thread.State.RUNNABLE ? null : lockOf(moment, thread);
  }

  @Nullable Thread ownerFor(int thread) {
    int owner = ownerFor(moment, thread);
    return owner < 0 ? null : threadAt(owner);
  }

  Object[] heldBy(int thread, boolean monitors) {
    List<Object> held = new ArrayList<>();
    while (heldAt(moment, thread, monitors, held.size()) != null) {
      held.add(heldAt(moment, thread, monitors, held.size()));
    }
    return held.toArray();
  }

  /** Empty for another thread that is running. */
  StackTraceElement[] stackOf(int thread) {
    return thread == Scheduler.threadIndex()
        ? new Throwable().getStackTrace()
        : Mirrors.elementsOf(backtraceOf(moment, thread)).clone();
  }

  static StackTraceElement[] stackOf(ThreadModel thread) {
    int index = indexOf(thread);
    StackTraceElement[] stack = new ThreadViews().stackOf(index);
    if (index >= 0 && stack.length == 0) {
      Host.meet(Difference.STACK_TRACES);
    }
    return stack;
  }

  /** As in HotSpot, a thread that waits for a cycle counts if it leads the way to it. */
  Thread @Nullable [] deadlocked(boolean withLocks) {
    List<Thread> found = new ArrayList<>();
    List<Integer> seen = new ArrayList<>();
    for (int first : Lives.indexes()) {
      int start = seen.size();
      int thread = first;
      while (thread >= 0 && !seen.contains(thread)) {
        seen.add(thread);
        boolean parked = is(thread, Event.PARKS, Event.PARKS_A_WHILE);
        boolean held = parked ? withLocks : stateOf(thread) == Thread.State.BLOCKED;
        thread = held ? ownerFor(moment, thread) : -1;
      }
      for (int step = start; seen.indexOf(thread) >= start && step < seen.size(); step++) {
        found.add(threadAt(seen.get(step)));
      }
    }
    return found.isEmpty() ? null : found.toArray(new Thread[0]);
  }
}
