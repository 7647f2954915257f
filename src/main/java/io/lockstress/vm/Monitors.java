package io.lockstress.vm;

/** Entering and leaving monitors. Only the outermost level touches memory. */
public final class Monitors {
  private static final int FREE = 0;
  private static final int HELD = 1;

  private Monitors() {}

  public static void enter(Execution run, Object object, int levels) {
    if (object instanceof Ref known && known.type().extendsClass("java/lang/Thread")) {
      MethodInfo taker = run.thread.top().method;
      if (taker.isOutsideTheJdk() || taker.name().equals("join")) {
        run.vm.reductions().withdraw(Reduction.DIRECT_JOINS);
      }
    }
    if (run.thread.monitorDepths.merge(object, levels, Integer::sum) == levels) {
      Statuses.report(run, run.thread.index, Statuses.Event.WANTS_MONITOR, object);
      run.access(
          Op.AWAIT,
          new Location(object, FieldInfo.MONITOR),
          HELD,
          FREE,
          Ordering.VOLATILE.forLoad());
      Statuses.report(run, run.thread.index, Statuses.Event.HAS_MONITOR, object);
    }
  }

  public static boolean isHeld(Execution run, Object object) {
    return run.thread.monitorDepths.containsKey(object);
  }

  static void exit(Execution run, Object object) {
    int depth = depth(run, object);
    if (depth == 1) {
      exitFully(run, object);
    } else {
      run.thread.monitorDepths.put(object, depth - 1);
    }
  }

  public static int exitFully(Execution run, Object object) {
    int depth = depth(run, object);
    run.thread.monitorDepths.remove(object);
    Statuses.report(run, run.thread.index, Statuses.Event.LEAVES_MONITOR, object);
    run.store(new Location(object, FieldInfo.MONITOR), FREE, Ordering.UNLOCK);
    return depth;
  }

  public static int depth(Execution run, Object object) {
    Integer depth = run.thread.monitorDepths.get(object);
    if (depth == null) {
      throw new Trap.Raise(IllegalMonitorStateException.class, "current thread is not owner");
    }
    return depth;
  }
}
