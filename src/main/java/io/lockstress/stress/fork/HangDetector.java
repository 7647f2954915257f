package io.lockstress.stress.fork;

import static java.util.Objects.requireNonNull;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A stretch in which no actor has finished a call. It is a hang only once every thread has had its
 * chance, by the processor time it got and not by the clock, so a busy machine raises no alarm.
 */
final class HangDetector {
  private static final int PATIENCE_FACTOR = 10;
  private static final long CPU_NANOS = 120_000_000;
  private static final int POLLS = 30;

  private final ThreadMXBean clocks = ManagementFactory.getThreadMXBean();
  private final Map<Thread, Watch> watches = new HashMap<>();
  private final int patience;
  private final boolean spinsCount;

  private static final class Watch {
    long firstCpu;
    long lastCpu;
    int pollsRunning;
    int pollsBlocked;

    /** How often it had been kept from a monitor, when it was last found so. */
    long timesBlocked = -1;

    /** Polls in a row at which it was RUNNABLE, and yet had not run. */
    int pollsStill;

    @Nullable String awaitedClass;
  }

  /** One call should be short, so {@code spinsCount}. A whole program may well compute for long. */
  HangDetector(boolean patient, boolean spinsCount) {
    this.spinsCount = spinsCount;
    patience = patient ? PATIENCE_FACTOR : 1;
  }

  /**
   * Looks at the threads once more, and returns those that have had their chance if that is all of
   * them. Only the driver is excused, and only while it waits for the actors.
   */
  List<Thread> hungAmong(List<Thread> threads, Thread driver) {
    List<Thread> hung = new ArrayList<>();
    for (Thread thread : threads) {
      if (hadItsChance(thread)) {
        hung.add(thread);
      }
    }
    boolean onlyDriverLeft =
        hung.size() == threads.size() - 1 && !hung.isEmpty() && !hung.contains(driver);
    boolean all =
        hung.size() == threads.size()
            || (onlyDriverLeft && Stacks.subjectFrames(driver.getStackTrace()).isEmpty());
    return all && !mayFinishInitialising(hung) ? hung : List.of();
  }

  /** The class whose initialiser this thread was last found waiting for. */
  @Nullable String classAwaitedBy(Thread thread) {
    Watch watch = watches.get(thread);
    return watch == null ? null : watch.awaitedClass;
  }

  /**
   * An initialiser runs once, so it may well compute for long, or wait for a thread that does.
   * Those that wait for it are stuck only if nothing of the subject's runs at all.
   */
  private boolean mayFinishInitialising(List<Thread> hung) {
    if (hung.stream().allMatch(thread -> classAwaitedBy(thread) == null)) {
      return false;
    }
    return JvmThreads.all().stream()
        .anyMatch(
            thread ->
                hung.contains(thread)
                    ? !isBlocked(watchOf(thread)) && !Stacks.isInHarness(thread.getStackTrace())
                    : ClassWaits.isInitialising(thread));
  }

  /** HotSpot wakes such a thread every second to try again, so its processor time says nothing. */
  @SuppressWarnings("deprecation") // The replacement of getId is not in JDK 17.
  private boolean isStillAtItsMonitor(Thread thread, Watch watch) {
    ThreadInfo info =
        thread.getState() == Thread.State.BLOCKED ? clocks.getThreadInfo(thread.getId()) : null;
    long before = watch.timesBlocked;
    watch.timesBlocked = info == null ? -1 : info.getBlockedCount();
    return before >= 0 && before == watch.timesBlocked;
  }

  private Watch watchOf(Thread thread) {
    return requireNonNull(watches.get(thread));
  }

  private boolean isBlocked(Watch watch) {
    return watch.awaitedClass != null || watch.pollsBlocked >= POLLS * patience;
  }

  @SuppressWarnings("deprecation") // Its replacement is not in JDK 17.
  private boolean hadItsChance(Thread thread) {
    long cpu = clocks.getThreadCpuTime(thread.getId());
    Watch watch = watches.get(thread);
    if (watch == null) {
      watch = new Watch();
      watch.firstCpu = cpu;
      watches.put(thread, watch);
    } else if (isStillAtItsMonitor(thread, watch)) {
      watch.pollsBlocked++;
    } else if (cpu > watch.lastCpu) {
      watch.pollsRunning++;
      watch.pollsBlocked = 0;
      watch.pollsStill = 0;
      watch.awaitedClass = null;
    } else if (thread.getState() == Thread.State.WAITING) {
      watch.pollsBlocked++;
    } else if (thread.getState() == Thread.State.RUNNABLE
        && ++watch.pollsStill % (POLLS * patience) == 0) {
      watch.awaitedClass = ClassWaits.awaitedBy(thread).orElse(null);
    }
    watch.lastCpu = cpu;
    // A thread that yields or naps as it waits uses little time, however often it runs.
    return (spinsCount
            && (cpu - watch.firstCpu >= CPU_NANOS * patience
                || watch.pollsRunning >= POLLS * patience))
        || isBlocked(watch);
  }
}
