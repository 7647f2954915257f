package io.lockstress.explore.machine;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Lets several threads use one machine. The machine works things out when they are first needed,
 * and keeps them in tables. While it is frozen, whatever would change a table throws instead.
 */
public final class Freeze {
  /** Something was needed that the tables do not have yet. */
  static final class Miss extends RuntimeException {
    private static final long serialVersionUID = 1;

    Miss() {
      super(null, null, false, false);
    }
  }

  private boolean frozen;

  /** Every change to a table that listing a state's steps can reach must come after this. */
  void beforeChange() {
    if (frozen) {
      throw new Miss();
    }
  }

  /** Runs the tasks on every core, and returns when all have ended. */
  void during(int tasks, IntConsumer task) {
    frozen = true;
    try {
      IntStream.range(0, tasks).parallel().forEach(task);
    } finally {
      frozen = false;
    }
  }
}
