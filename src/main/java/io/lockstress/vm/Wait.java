package io.lockstress.vm;

import org.jspecify.annotations.Nullable;

/** The operand of an access that blocks until a number in memory is right. */
public record Wait(Kind kind, boolean timed) {
  /** The result of a wait whose time ran out. Otherwise it is the number found. */
  public static final int TIMED_OUT = -1;

  /** A bit of a thread's signal: it was notified, or signalled by a condition. */
  public static final int NOTIFIED = 1;

  /** A bit of a thread's signal or permit: it was interrupted. */
  public static final int INTERRUPTED = 2;

  /** What is waited for. The first four wait for any signal, and use it up. */
  public enum Kind {
    MONITOR,
    PARK,
    SLEEP,
    CONDITION,
    /** For 0, and stores 1. */
    LOCK,
    ZERO,
    POSITIVE
  }

  boolean isBlockedBy(int found) {
    return switch (kind) {
      case LOCK, ZERO -> found != 0;
      default -> found <= 0;
    };
  }

  @Nullable Integer stored() {
    return switch (kind) {
      case ZERO, POSITIVE -> null;
      default -> kind == Kind.LOCK ? 1 : 0;
    };
  }

  public boolean canEndSpuriously() {
    return kind == Kind.MONITOR || kind == Kind.PARK;
  }
}
