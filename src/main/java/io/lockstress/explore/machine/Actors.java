package io.lockstress.explore.machine;

import io.lockstress.vm.Routine;
import java.util.List;

/** The threads of a test: the method that each runs, and its arguments. */
public record Actors(List<Routine> routines, List<List<Object>> arguments) {
  public int count() {
    return routines.size();
  }
}
