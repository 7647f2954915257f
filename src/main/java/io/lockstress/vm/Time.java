package io.lockstress.vm;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The virtual clock, and the timeouts that are running. It is the value of one cell of memory, so
 * it is part of each state. Running takes no time: only timeouts and jumps move it.
 *
 * @param now nanoseconds since the actors started; it stays 0 unless the program reads the clock
 * @param ended how many timeouts have moved {@code now}, up to {@link #FREE_TIMEOUTS}
 */
public record Time(long now, List<Timer> timers, int ended) {
  public static final Location PLACE = new Location(Values.NOTHING, Values.NOTHING);
  static final Time START = new Time(0, List.of(), 0);

  /** A timeout this long is taken to be a safety net, which a working program does not need. */
  public static final long LONG = 1_000_000_000;

  /** A timeout of 146 years or more never ends. */
  public static final long NEVER = Long.MAX_VALUE / 2;

  /** Each timeout that moves the clock makes new states, so only so many can end at any moment. */
  public static final int FREE_TIMEOUTS = 8;

  /** Where the clock can jump to at any reading. No long timeout has ended at any of them. */
  private static final List<Long> STOPS = List.of(2_000_000L, 100_000_000L, 999_000_000L);

  private static final long LEAST_WAIT = 1_000_000;
  private static final long DAY = 86_400 * LONG;

  /** A thread's running timeout. */
  public record Timer(int thread, long remaining, boolean isLong) {}

  /** How long the threads must stand still before this thread's timeout ends. 0 is any moment. */
  public long delayOf(int thread) {
    return timers.stream()
        .filter(timer -> timer.thread == thread && (timer.isLong || !canHurry()))
        .mapToLong(Timer::remaining)
        .findFirst()
        .orElse(0);
  }

  /** Whether a timeout can still end while some thread could run. */
  public boolean canHurry() {
    return ended < FREE_TIMEOUTS;
  }

  /** The times that a reading can find at any moment, besides this one. */
  public List<Time> stops() {
    return STOPS.stream().filter(stop -> stop > now).map(stop -> after(stop - now, 0)).toList();
  }

  /**
   * How far the clock moves when threads do nothing but watch it. The steps grow, so that every
   * deadline is reached.
   */
  public long step() {
    return now >= NEVER ? 0 : Math.max(LEAST_WAIT, now / 8);
  }

  public Time afterStep() {
    return after(step(), 0);
  }

  /** What a reading finds if its thread was held up for longer than any likely timeout. */
  public Time afterHoldUp() {
    return after(DAY, FREE_TIMEOUTS);
  }

  private Time after(long nanos, int timeouts) {
    return new Time(
        Math.min(now + nanos, NEVER), shortened(nanos), Math.min(FREE_TIMEOUTS, ended + timeouts));
  }

  private List<Timer> shortened(long nanos) {
    List<Timer> later = new ArrayList<>();
    for (Timer timer : timers) {
      long left = Math.max(0, timer.remaining - nanos);
      later.add(new Timer(timer.thread, left, timer.isLong && (left >= LONG || nanos < LONG)));
    }
    return later;
  }

  /** Gives the nanoseconds of a time. */
  public record Now() implements Operator {
    @Override
    public Object apply(List<Object> operands) {
      return ((Time) operands.get(0)).now;
    }
  }

  /**
   * Starts a thread's timeout.
   *
   * @param since when the thread began to measure, or -1. What is left of a long timeout is long.
   */
  public record Start(int thread, long nanos, long since) implements Operator {
    @Override
    public Object apply(List<Object> operands) {
      Time time = (Time) operands.get(0);
      Timer timer = new Timer(thread, nanos, nanos + (since < 0 ? 0 : time.now - since) >= LONG);
      return new Time(
          time.now,
          Stream.concat(time.timers.stream(), Stream.of(timer))
              .sorted(Comparator.comparingInt(Timer::thread))
              .toList(),
          time.ended);
    }
  }

  /** Ends a thread's timeout. If it ran out, what was left of it passes for all. */
  public record Stop(int thread, boolean ranOut, boolean movesClock) implements Operator {
    @Override
    public Object apply(List<Object> operands) {
      Time time = (Time) operands.get(0);
      long left =
          time.timers.stream()
              .filter(timer -> timer.thread == thread)
              .mapToLong(Timer::remaining)
              .sum();
      Time others =
          new Time(
              time.now,
              time.timers.stream().filter(timer -> timer.thread != thread).toList(),
              time.ended);
      if (!ranOut) {
        return others;
      }
      return movesClock ? others.after(left, 1) : new Time(0, others.shortened(left), 0);
    }
  }
}
