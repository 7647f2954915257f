package io.lockstress.jobs;

import java.time.Duration;

/** jcstress's presets. Each scales the usual budget as it scales the time of a test there. */
public enum Preset {
  SANITY(0),
  QUICK(20),
  DEFAULT(100),
  TOUGH(2_000),
  STRESS(10_000);

  private final int percent;

  Preset(int percent) {
    this.percent = percent;
  }

  public Duration scale(Duration usual) {
    return usual.multipliedBy(percent).dividedBy(100);
  }
}
