package io.lockstress.jobs;

import io.lockstress.results.Check;
import java.time.Duration;

/** Is told how a job is going. */
public interface Progress {
  Progress SILENT = new Progress() {};

  default void notice(String text) {}

  default void working(String what, Duration left) {}

  /** A check has its first result, or a new fault. */
  default void checked(Check check) {}
}
