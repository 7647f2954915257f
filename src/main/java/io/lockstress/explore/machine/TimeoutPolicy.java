package io.lockstress.explore.machine;

import io.lockstress.vm.Time;

/** Which steps that need time to pass are taken from one state, and what is left waiting. */
public final class TimeoutPolicy {
  public static final long NOTHING_WAITS = Long.MAX_VALUE;

  private final long limit;
  private final boolean hurried;
  private long nearest = NOTHING_WAITS;
  private boolean watchesClock;
  private boolean capped;
  private boolean couldHurry;

  /**
   * @param limit how many nanoseconds the threads stand still here
   * @param hurried whether long timeouts can end at any moment
   */
  public TimeoutPolicy(long limit, boolean hurried) {
    this.limit = limit;
    this.hurried = hurried;
  }

  boolean allows(long delay, boolean canBeHurried) {
    if (delay <= limit || (hurried && canBeHurried)) {
      return true;
    }
    nearest = Math.min(nearest, delay);
    couldHurry |= canBeHurried;
    return false;
  }

  boolean allowsTimeout(Time time, int thread) {
    capped |= !time.canHurry();
    return allows(time.delayOf(thread), time.canHurry());
  }

  /** Whether a timeout must wait for a standstill, because so many have ended already. */
  public boolean isCapped() {
    return capped;
  }

  void noteJump() {
    watchesClock = true;
  }

  /** Whether time had any part in the steps that were listed. */
  public boolean hasMetTime() {
    return nearest != NOTHING_WAITS || watchesClock || capped || couldHurry;
  }

  /** The least delay of the steps that were not taken. */
  public long nearest() {
    return nearest;
  }

  /** Whether a thread is about to read a clock that can still move. */
  public boolean watchesClock() {
    return watchesClock;
  }

  /** Whether a step that was not taken would be, if long timeouts could end at any moment. */
  public boolean couldHurry() {
    return couldHurry;
  }
}
