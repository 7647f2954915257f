package io.lockstress.explore.machine;

import io.lockstress.vm.MethodInfo;
import java.util.List;

/**
 * The threads of a search, by the method that each runs. The test's own actors come first. If there
 * are more, the next is the main thread, whose return ends an execution.
 */
public record ThreadMethods(List<MethodInfo> methods, int ofTheTest) {
  public int count() {
    return methods.size();
  }

  /** A program has no actors. It ends as a JVM does. */
  boolean isProgram() {
    return ofTheTest == 0;
  }

  public boolean hasMain() {
    return count() > ofTheTest;
  }
}
