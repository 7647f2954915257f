package io.lockstress.vm;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The virtual clock, and the timeouts that are running. It is the value of one cell of memory, so
 * it is part of each state. Running takes no time: only timeouts and jumps move it.
 *
 * <p>Time passes in two ways. While no thread can do anything else, it passes for every timer. A
 * short timeout can also end early, while other threads are held up. That brings no long timeout
 * nearer, so one ends only if waits that follow each other add up to it.
 *
 * @param now nanoseconds since the actors started; it stays 0 unless the program reads the clock
 * @param ended how many timeouts have ended early or moved {@code now}, up to {@link
 *     #FREE_TIMEOUTS}
 * @param heldUp the nanoseconds by which timeouts have ended early, which stay below {@link #LONG}
 */
public record Time(long now, List<Timer> timers, int ended, long heldUp) {
  public static final Location PLACE = new Location(Values.NOTHING, Values.NOTHING);
  static final Time START = new Time(0, List.of(), 0, 0);

  /** No thread that could run is held up this long, except in the search for warnings. */
  public static final long LONG = 1_000_000_000;

  /** A timeout of 146 years or more never ends. */
  public static final long NEVER = Long.MAX_VALUE / 2;

  /** Each timeout that changes the time makes new states, so only so many can end at any moment. */
  public static final int FREE_TIMEOUTS = 8;

  /** Where the clock can jump to at any reading. No long timeout has ended at any of them. */
  private static final List<Long> STOPS = List.of(2_000_000L, 100_000_000L, 999_000_000L);

  private static final long LEAST_WAIT = 1_000_000;
  private static final long DAY = 86_400 * LONG;

  /** When a timer can end. */
  public enum Kind {
    /** It is short, and ends at any moment. */
    EARLY,
    /** It is short, and ends once the threads have stood still for it. */
    PUNCTUAL,
    LONG,
    /** A long one that is less than a second behind another, so either may be seen to end first. */
    NEARLY_DUE
  }

  /** A thread's running timeout. */
  public record Timer(int thread, long remaining, Kind kind) {
    private Timer after(long nanos) {
      long left = Math.max(0, remaining - nanos);
      return new Timer(
          thread, left, kind == Kind.LONG && left < LONG && nanos >= LONG ? Kind.NEARLY_DUE : kind);
    }
  }

  public Time {
    heldUp = ended < FREE_TIMEOUTS ? heldUp : 0;
  }

  /** How long the threads must stand still before this thread's timeout ends. 0 is any moment. */
  public long delayOf(int thread) {
    Timer timer = timerOf(thread);
    return timer == null || endsEarly(timer) || (timer.kind == Kind.NEARLY_DUE && canHurry())
        ? 0
        : timer.remaining;
  }

  private @Nullable Timer timerOf(int thread) {
    return timers.stream().filter(timer -> timer.thread == thread).findFirst().orElse(null);
  }

  private boolean endsEarly(Timer timer) {
    return timer.kind == Kind.EARLY && canHurry() && heldUp + timer.remaining < LONG;
  }

  /** Whether a timeout can still end while some thread could run. */
  public boolean canHurry() {
    return ended < FREE_TIMEOUTS;
  }

  /** The times that a reading can find at any moment, besides this one. */
  public List<Time> stops() {
    return STOPS.stream()
        .filter(stop -> stop > now)
        .map(stop -> new Time(stop, shortened(stop - now, false), ended, heldUp))
        .toList();
  }

  /**
   * How far the clock moves when threads do nothing but watch it. The steps grow, so that every
   * deadline is reached.
   */
  public long step() {
    return now >= NEVER ? 0 : Math.max(LEAST_WAIT, now / 8);
  }

  public Time afterStep() {
    return new Time(later(step()), shortened(step(), true), ended, heldUp);
  }

  /** What a reading finds if its thread was held up for longer than any likely timeout. */
  public Time afterHoldUp() {
    return new Time(later(DAY), shortened(DAY, true), FREE_TIMEOUTS, heldUp);
  }

  private long later(long nanos) {
    return Math.min(now + nanos, NEVER);
  }

  private List<Timer> shortened(long nanos, boolean longOnesToo) {
    return timers.stream()
        .map(timer -> longOnesToo || timer.kind != Kind.LONG ? timer.after(nanos) : timer)
        .toList();
  }

  private Time with(int thread, @Nullable Timer timer) {
    return new Time(
        now,
        Stream.concat(
                timers.stream().filter(each -> each.thread != thread), Stream.ofNullable(timer))
            .sorted(Comparator.comparingInt(Timer::thread))
            .toList(),
        ended,
        heldUp);
  }

  /** Gives the nanoseconds of a time. */
  public record Now() implements Operator {
    @Override
    public Object apply(List<Object> operands) {
      return ((Time) operands.get(0)).now;
    }
  }

  /**
   * Starts a thread's timeout, which ends early if it may.
   *
   * @param since when the thread began to measure, or -1. What is left of a long timeout is long.
   */
  public record Start(int thread, long nanos, long since) implements Operator {
    @Override
    public Object apply(List<Object> operands) {
      Time time = (Time) operands.get(0);
      return time.with(thread, timerIn(time));
    }

    private Timer timerIn(Time time) {
      Timer early = new Timer(thread, nanos, Kind.EARLY);
      return nanos + (since < 0 ? 0 : time.now - since) >= LONG
          ? new Timer(thread, nanos, Kind.LONG)
          : time.endsEarly(early) ? early : new Timer(thread, nanos, Kind.PUNCTUAL);
    }
  }

  /**
   * Tells from the time before a start whether ending punctually could show more than ending early.
   * It cannot where the timeout counts either way, brings no long one nearer, and is too short to
   * use up the time for which threads may be held up.
   */
  public record HasChoice(Start start, boolean movesClock) implements Operator {
    @Override
    public Object apply(List<Object> operands) {
      Time time = (Time) operands.get(0);
      return Values.of(
          start.timerIn(time).kind == Kind.EARLY
              && (!movesClock
                  || start.nanos >= LONG / FREE_TIMEOUTS
                  || time.timers.stream().anyMatch(timer -> timer.kind == Kind.LONG)));
    }
  }

  /** Keeps a thread's timeout from ending early. */
  public record MakePunctual(int thread) implements Operator {
    @Override
    public Object apply(List<Object> operands) {
      Time time = (Time) operands.get(0);
      Timer timer = time.timerOf(thread);
      return timer == null
          ? time
          : time.with(thread, new Timer(thread, timer.remaining, Kind.PUNCTUAL));
    }
  }

  /** Ends a thread's timeout. If it ran out, what was left of it has passed. */
  public record Stop(int thread, boolean ranOut, boolean movesClock) implements Operator {
    @Override
    public Object apply(List<Object> operands) {
      Time time = (Time) operands.get(0);
      Timer timer = time.timerOf(thread);
      Time others = time.with(thread, null);
      if (!ranOut || timer == null) {
        return others;
      }
      boolean early = time.endsEarly(timer) && timer.remaining > 0;
      return new Time(
          movesClock ? time.later(timer.remaining) : 0,
          others.shortened(timer.remaining, !early),
          Math.min(FREE_TIMEOUTS, time.ended + (early || movesClock ? 1 : 0)),
          time.heldUp + (early ? timer.remaining : 0));
    }
  }
}
