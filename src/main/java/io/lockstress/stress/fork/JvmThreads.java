package io.lockstress.stress.fork;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lists a fork's threads, and tells which of them only wait for work. */
final class JvmThreads {
  private JvmThreads() {}

  static List<Thread> in(ThreadGroup group) {
    Thread[] threads = new Thread[2 * group.activeCount() + 16];
    return new ArrayList<>(Arrays.asList(threads).subList(0, group.enumerate(threads)));
  }

  static List<Thread> all() {
    ThreadGroup root = Thread.currentThread().getThreadGroup();
    while (root.getParent() != null) {
      root = root.getParent();
    }
    return in(root);
  }

  /** Whether it belongs to a pool or a timer, and has no task, now or scheduled. */
  static boolean isIdle(Thread thread) {
    Thread.State state = thread.getState();
    if (state != Thread.State.WAITING && state != Thread.State.TIMED_WAITING) {
      return false;
    }
    for (StackTraceElement frame : thread.getStackTrace()) {
      String method = frame.getMethodName();
      if (frame.getModuleName() == null) {
        return false;
      } else if (method.equals("mainLoop") || frame.getClassName().endsWith("$DelayedWorkQueue")) {
        return state == Thread.State.WAITING;
      } else if (method.equals("getTask") || method.equals("awaitWork")) {
        return true;
      }
    }
    return false;
  }
}
