package io.lockstress.explore.machine;

import io.lockstress.vm.Routine;
import java.util.List;

/**
 * The threads of a search, by the routine that each runs. The test's own actors come first. If
 * there are more, the next is the main thread, whose return ends an execution.
 */
public record ThreadRoutines(List<Routine> routines, int ofTheTest) {
  public int count() {
    return routines.size();
  }

  /** A program has no actors. It ends as a JVM does. */
  boolean isProgram() {
    return ofTheTest == 0;
  }

  boolean hasMain() {
    return count() > ofTheTest;
  }
}
