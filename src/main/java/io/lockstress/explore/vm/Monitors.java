package io.lockstress.explore.vm;

/** Entering and leaving monitors. Only the outermost level touches memory. */
final class Monitors {
  private static final int FREE = 0;
  private static final int HELD = 1;

  private Monitors() {}

  static void enter(Execution run, Object object, int levels) {
    run.thread.keep(object);
    if (run.thread.monitorDepths.merge(object, levels, Integer::sum) == levels) {
      run.access(
          Op.AWAIT, new Location(object, Slot.MONITOR), HELD, FREE, Ordering.VOLATILE.forLoad());
    }
  }

  /** Takes it only if it is free. The caller counts the level once it knows the result. */
  static Object seize(Execution run, Object object) {
    run.thread.keep(object);
    return run.access(Op.CAS, new Location(object, Slot.MONITOR), HELD, FREE, Ordering.VOLATILE);
  }

  static void exit(Execution run, Object object) {
    int depth = depth(run, object);
    if (depth == 1) {
      exitFully(run, object);
    } else {
      run.thread.monitorDepths.put(object, depth - 1);
    }
  }

  static int exitFully(Execution run, Object object) {
    int depth = depth(run, object);
    run.thread.monitorDepths.remove(object);
    run.store(new Location(object, Slot.MONITOR), FREE, Ordering.VOLATILE);
    return depth;
  }

  static int depth(Execution run, Object object) {
    Integer depth = run.thread.monitorDepths.get(object);
    if (depth == null) {
      throw new Halt.Raise(IllegalMonitorStateException.class);
    }
    return depth;
  }
}
