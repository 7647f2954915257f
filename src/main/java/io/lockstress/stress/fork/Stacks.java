package io.lockstress.stress.fork;

import static java.util.Objects.requireNonNullElse;

import io.lockstress.results.Frame;
import io.lockstress.results.Position;
import io.lockstress.results.Thrown;
import io.lockstress.subject.Script;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Says where threads are, in the subject's terms. */
final class Stacks {
  private Stacks() {}

  /** One for each thread that is in a subject's or a scenario's code, or waits for a class. */
  static List<Position> positionsOf(List<Thread> threads, HangDetector detector) {
    List<Position> positions = new ArrayList<>();
    for (Thread thread : threads) {
      List<Frame> frames = subjectFrames(thread.getStackTrace());
      String type = detector.classAwaitedBy(thread);
      if (type != null || !frames.isEmpty()) {
        boolean spins = type == null && thread.getState() == Thread.State.RUNNABLE;
        positions.add(
            new Position(
                nameOf(thread),
                spins ? Position.State.SPINS : Position.State.WAITS,
                frames.isEmpty() ? "" : frames.get(0).source(),
                "",
                frames,
                type != null ? initialiserOf(type) : spins ? null : lockAwaitedBy(thread)));
      }
    }
    return positions;
  }

  private static Position.Awaited initialiserOf(String type) {
    Predicate<StackTraceElement> initialises =
        frame -> frame.getClassName().equals(type) && frame.getMethodName().equals("<clinit>");
    return new Position.Awaited(
        Position.Awaited.Kind.CLASS,
        withoutPackage(type),
        nameOfThread(thread -> Arrays.stream(thread.getStackTrace()).anyMatch(initialises)));
  }

  /** A monitor or an exclusive lock, since only those have a holder. */
  @SuppressWarnings("deprecation") // The replacement of getId is not in JDK 17.
  private static Position.@Nullable Awaited lockAwaitedBy(Thread thread) {
    ThreadInfo info = ManagementFactory.getThreadMXBean().getThreadInfo(thread.getId(), 1);
    if (info == null || info.getLockOwnerId() < 0 || awaitsNotify(info)) {
      return null;
    }
    return new Position.Awaited(
        Position.Awaited.Kind.LOCK,
        withoutPackage(info.getLockInfo().getClassName()).replaceFirst("\\$\\w*Sync$", ""),
        nameOfThread(holder -> holder.getId() == info.getLockOwnerId()));
  }

  private static boolean awaitsNotify(ThreadInfo info) {
    return info.getThreadState() != Thread.State.BLOCKED
        && Arrays.stream(info.getStackTrace())
            .anyMatch(frame -> frame.getClassName().equals(Object.class.getName()));
  }

  private static String withoutPackage(String type) {
    return type.substring(type.lastIndexOf('.') + 1);
  }

  private static String nameOfThread(Predicate<Thread> wanted) {
    return JvmThreads.all().stream()
        .filter(wanted)
        .findFirst()
        .map(Stacks::nameOf)
        .orElse("another thread");
  }

  /** Whether it is the driver, or an actor between calls, which only wait for the others. */
  static boolean isInHarness(StackTraceElement[] stack) {
    return subjectFrames(stack).isEmpty()
        && Arrays.stream(stack)
            .anyMatch(
                frame ->
                    GeneratedRunner.isHarness(frame)
                        || frame.getClassName().equals(Iteration.class.getName()));
  }

  /** An actor goes by its method's name. */
  private static String nameOf(Thread thread) {
    String work = requireNonNullElse(Carrier.workOf(thread), thread).getClass().getName();
    int actor = work.indexOf(GeneratedRunner.ACTOR_THREAD);
    return actor < 0
        ? thread.getName()
        : work.substring(actor + GeneratedRunner.ACTOR_THREAD.length());
  }

  static Thrown describe(Throwable thrown) {
    // A scenario's line is worth naming only if the subject has none.
    boolean inSubject =
        Arrays.stream(thrown.getStackTrace()).anyMatch(at -> isUsers(at) && !isFixture(at));
    return Thrown.of(thrown, at -> isUsers(at) && !(inSubject && isFixture(at)));
  }

  static List<Frame> subjectFrames(StackTraceElement[] stack) {
    List<Frame> frames = new ArrayList<>();
    for (StackTraceElement frame : stack) {
      if (isUsers(frame) && (frames.isEmpty() || !isFixture(frame))) {
        frames.add(Frame.of(frame, true));
      }
    }
    return frames;
  }

  private static boolean isUsers(StackTraceElement frame) {
    return frame.getModuleName() == null
        && frame.getFileName() != null
        && !frame.getClassName().startsWith("io.lockstress.stress.fork.")
        && !GeneratedRunner.isHarness(frame);
  }

  private static boolean isFixture(StackTraceElement frame) {
    return frame.getClassName().matches(Script.FIXTURES);
  }
}
