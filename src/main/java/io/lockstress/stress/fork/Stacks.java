package io.lockstress.stress.fork;

import static java.util.Objects.requireNonNullElse;

import io.lockstress.subject.Script;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Says where threads are, in the subject's terms. */
final class Stacks {
  private static final int MAX_FRAMES = 3;

  private Stacks() {}

  /** One line for each thread that is in a subject's or a scenario's code. */
  static String whereStuck(List<Thread> threads, Function<Thread, @Nullable String> awaitedClass) {
    StringBuilder text = new StringBuilder();
    for (Thread thread : threads) {
      List<String> frames = subjectFrames(thread.getStackTrace());
      String awaited = awaitedClass.apply(thread);
      if (awaited != null) {
        text.append('\n')
            .append(nameOf(thread))
            .append(" waits for the initialiser of ")
            .append(awaited)
            .append(frames.isEmpty() ? "" : " at " + String.join(" < ", frames));
      } else if (!frames.isEmpty()) {
        text.append('\n')
            .append(nameOf(thread))
            .append(thread.getState() == Thread.State.RUNNABLE ? " spins at " : " waits at ")
            .append(String.join(" < ", frames));
      }
    }
    return text.toString();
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

  static String describe(Throwable thrown) {
    Throwable cause =
        thrown instanceof ExceptionInInitializerError && thrown.getCause() != null
            ? thrown.getCause()
            : thrown;
    List<String> frames = subjectFrames(cause.getStackTrace());
    return cause + (frames.isEmpty() ? "" : "\nat " + String.join(" < ", frames));
  }

  static List<String> subjectFrames(StackTraceElement[] stack) {
    List<String> frames = new ArrayList<>();
    for (StackTraceElement frame : stack) {
      boolean ours =
          frame.getClassName().startsWith("io.lockstress.stress.fork.")
              || (frame.getClassName().matches(Script.FIXTURES) && !frames.isEmpty());
      if (frames.size() < MAX_FRAMES
          && frame.getModuleName() == null
          && frame.getFileName() != null
          && !ours
          && !GeneratedRunner.isHarness(frame)) {
        frames.add(
            frame.getMethodName() + " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")");
      }
    }
    return frames;
  }
}
