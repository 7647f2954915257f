package io.lockstress.jobs;

import java.time.Duration;

/** The wall-clock time that a job may still use. */
public final class Budget {
  private final long deadline;

  public Budget(Duration total) {
    deadline = System.nanoTime() + total.toNanos();
  }

  public Duration left() {
    return Duration.ofNanos(Math.max(0, deadline - System.nanoTime()));
  }

  /** An interrupt spends all that is left. */
  public boolean isSpent() {
    return left().isZero() || Thread.currentThread().isInterrupted();
  }

  /** A budget for this share of what is left. */
  public Budget share(double fraction) {
    return new Budget(Duration.ofNanos((long) (left().toNanos() * fraction)));
  }

  public static Duration min(Duration one, Duration other) {
    return one.compareTo(other) <= 0 ? one : other;
  }

  public static Duration max(Duration one, Duration other) {
    return one.compareTo(other) >= 0 ? one : other;
  }
}
