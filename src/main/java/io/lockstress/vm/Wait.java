package io.lockstress.vm;

import org.jspecify.annotations.Nullable;

/**
 * The operand of an access that blocks until a number in memory is right.
 *
 * @param nap the nanoseconds of a timeout that has no timer, and otherwise 0
 * @param interrupt a flag that also ends the wait once it is set
 */
public record Wait(Kind kind, boolean timed, long nap, @Nullable Location interrupt) {
  /** The result of a wait whose time ran out. Otherwise it is the number found. */
  public static final int TIMED_OUT = -1;

  /** The result of a wait that its interrupt flag has ended. */
  public static final int GAVE_UP = -2;

  /** A bit of a thread's signal: it was notified, or signalled by a condition. */
  public static final int NOTIFIED = 1;

  /** A bit of a thread's signal or permit: it was interrupted. */
  public static final int INTERRUPTED = 2;

  /** A bit of the signal that starts a thread, above its number: it is a daemon. */
  public static final int DAEMON = 1 << 8;

  /** What is waited for. The first four wait for any signal, and use it up. */
  public enum Kind {
    MONITOR,
    PARK,
    SLEEP,
    CONDITION,
    /** For 0, and stores 1. */
    LOCK,
    ZERO,
    POSITIVE,
    /** For nothing. It is where a wait on a condition may end for no reason, at its very start. */
    SPURIOUS;

    public boolean isPause() {
      return this == MONITOR || this == PARK || this == SLEEP;
    }

    public boolean wantsZero() {
      return this == LOCK || this == ZERO;
    }
  }

  boolean isBlockedBy(int found) {
    return kind != Kind.SPURIOUS && (kind.wantsZero() ? found != 0 : found <= 0);
  }

  @Nullable Integer stored() {
    return switch (kind) {
      case ZERO, POSITIVE, SPURIOUS -> null;
      default -> kind == Kind.LOCK ? 1 : 0;
    };
  }

  public boolean canEndSpuriously() {
    return kind == Kind.MONITOR || kind == Kind.PARK || kind == Kind.SPURIOUS;
  }
}
