package io.lockstress.vm;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What each thread holds and waits for, as other threads can see it. It is one value in one cell,
 * so a reader sees all threads at one moment, as at a JVM's safepoint. It may lag behind a thread,
 * but never says that one holds what it does not.
 */
public record Statuses(Map<Integer, Status> byThread) {
  private static final Status IDLE =
      new Status(Event.RUNS, Values.NULL, Values.NULL, List.of(), List.of());

  /** What a thread can tell of itself, or with {@code IS_NOTIFIED} of another. */
  public enum Event {
    RUNS,
    WAITS,
    WAITS_A_WHILE,
    PARKS,
    PARKS_A_WHILE,
    IS_NOTIFIED,
    WANTS_MONITOR,
    HAS_MONITOR,
    LEAVES_MONITOR,
    HAS_LOCK,
    LEAVES_LOCK
  }

  /** {@code lock} is what it waits for, and {@code locks} are synchronizers that it owns. */
  public record Status(
      Event doing, Object lock, Object backtrace, List<Object> monitors, List<Object> locks) {
    /** An enum's own hash differs between runs, and a sample's course must not. */
    @Override
    public int hashCode() {
      return List.of(doing.name(), lock, monitors, locks).hashCode();
    }
  }

  private record Report(int thread, Event event, Object lock, Object backtrace)
      implements Operator {
    @Override
    public Object apply(List<Object> operands) {
      Statuses before = in(operands.get(0));
      Map<Integer, Status> all = new TreeMap<>(before.byThread);
      all.put(thread, after(before.of(thread)));
      return new Statuses(all);
    }

    private Status after(Status old) {
      List<Object> monitors = new ArrayList<>(old.monitors);
      List<Object> locks = new ArrayList<>(old.locks);
      switch (event) {
        case IS_NOTIFIED -> {
          return old.doing == Event.RUNS || old.doing == Event.WANTS_MONITOR
              ? old
              : new Status(event, old.lock, old.backtrace, monitors, locks);
        }
        case HAS_MONITOR -> monitors.add(lock);
        case LEAVES_MONITOR -> monitors.remove(lock);
        case HAS_LOCK -> locks.add(lock);
        case LEAVES_LOCK -> locks.remove(lock);
        default -> {
          return new Status(event, lock, backtrace, monitors, locks);
        }
      }
      // A thread that begins to wait says so before it leaves the monitor.
      return event == Event.LEAVES_MONITOR
          ? new Status(old.doing, old.lock, old.backtrace, monitors, locks)
          : new Status(Event.RUNS, Values.NULL, Values.NULL, monitors, locks);
    }
  }

  /** {@code found} is what the cell holds, which at first is null. */
  public static Statuses in(Object found) {
    return found instanceof Statuses statuses ? statuses : new Statuses(Map.of());
  }

  public Status of(int thread) {
    return byThread.getOrDefault(thread, IDLE);
  }

  /** The thread that has what this one waits for, or -1. */
  public int ownerFor(int thread) {
    Status waiter = of(thread);
    boolean parked = waiter.doing == Event.PARKS || waiter.doing == Event.PARKS_A_WHILE;
    return byThread.entrySet().stream()
        .filter(
            each ->
                (parked ? each.getValue().locks : each.getValue().monitors).contains(waiter.lock))
        .map(Map.Entry::getKey)
        .filter(owner -> parked || owner != thread)
        .findFirst()
        .orElse(-1);
  }

  /** Records an event, unless nothing looks at threads. */
  public static void report(Execution run, int thread, Event event, Object lock) {
    if (run.isAlone() || run.vm.reductions().take(Reduction.UNWATCHED_THREADS)) {
      return;
    }
    Object backtrace =
        event == Event.RUNS || event.compareTo(Event.WANTS_MONITOR) > 0
            ? Values.NULL
            : new Immutable(run.vm.klass(Object.class), run.thread.stack());
    run.thread.keep(lock);
    Klass owner = run.vm.klass(Boundary.GUEST + "ThreadViews");
    run.access(
        Op.APPLY,
        new Location(owner, owner.field("statuses").orElseThrow()),
        new Report(thread, event, lock, backtrace),
        Values.NOTHING,
        Ordering.VOLATILE);
  }
}
