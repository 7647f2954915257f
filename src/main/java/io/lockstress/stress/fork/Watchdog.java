package io.lockstress.stress.fork;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.lockstress.results.Position;
import io.lockstress.results.Thrown;
import java.io.BufferedReader;
import java.io.FileReader;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** Runs an iteration and sees that it ends in an answer, whatever the subject does. */
public final class Watchdog implements Runnable {
  /** The field, added to each actor's thread, that counts its finished calls. */
  public static final String CALLS_FIELD = "finishedCalls";

  /** The longest that one call may take before the check is given up as too slow to judge. */
  public static final int MAX_STALL_SECONDS = 15;

  private static final int POLL_MILLIS = 10;
  private static final long OVERTIME_NANOS = 500_000_000;

  private final Iteration iteration;
  private final ThreadGroup group = new ThreadGroup("actors");

  private final boolean ofProgram;

  /** The threads that were there before the iteration. */
  private final Set<Thread> own = new HashSet<>(JvmThreads.all());

  Watchdog(Iteration iteration) {
    this.iteration = iteration;
    ofProgram = iteration.request.form() == IterationRequest.Form.PROGRAM;
  }

  @Override
  public void run() {
    boolean reusable = false;
    try {
      reusable = watch();
    } catch (InterruptedException | RuntimeException | OutOfMemoryError e) {
      sendOwnError(e);
    }
    Reply.send(Reply.Topic.END, iteration.elapsedNanos(), peakKilobytes(), reusable);
  }

  /** Returns whether no thread is left behind. */
  private boolean watch() throws InterruptedException {
    Thread driver = new Thread(group, iteration, "driver");
    driver.start();
    long lastProgress = -1;
    long stalledSince = System.nanoTime();
    HangDetector detector = null;
    for (driver.join(POLL_MILLIS); driver.isAlive(); driver.join(POLL_MILLIS)) {
      List<Thread> threads = threads();
      long progress = progressOf(threads);
      if (progress != lastProgress) {
        if (iteration.rounds() > 0
            && iteration.elapsedNanos()
                > iteration.request.millis() * 1_000_000L + OVERTIME_NANOS) {
          return false;
        }
        lastProgress = progress;
        stalledSince = System.nanoTime();
        detector = null;
        continue;
      }
      detector =
          detector == null ? new HangDetector(iteration.request.patient(), !ofProgram) : detector;
      List<Thread> working =
          ofProgram
              ? threads.stream().filter(thread -> !JvmThreads.isIdle(thread)).toList()
              : threads;
      List<Position> stuck = Stacks.positionsOf(detector.hungAmong(working, driver), detector);
      if (!stuck.isEmpty() && progressOf(threads()) == progress) {
        Reply.send(Reply.Topic.HANG, Words.of(stuck));
        return false;
      }
      if (System.nanoTime() - stalledSince > TimeUnit.SECONDS.toNanos(MAX_STALL_SECONDS)) {
        Reply.send(Reply.Topic.STALLED, Words.of(Stacks.positionsOf(threads, detector)));
        return false;
      }
    }
    Throwable failure = iteration.failure();
    if (failure != null) {
      boolean notRun = meansNotRun(failure);
      if (!notRun && iteration.failedItself()) {
        sendOwnError(failure);
      } else {
        Reply.send(
            notRun ? Reply.Topic.UNRUNNABLE : Reply.Topic.THROWN,
            Words.of(iteration.culprit(), Stacks.describe(failure)));
      }
    }
    return failure == null && threads().isEmpty();
  }

  private static void sendOwnError(Throwable error) {
    Reply.send(Reply.Topic.OWN_ERROR, Words.of("", Thrown.of(error, frame -> false)));
  }

  /** These say that the code could not be run, and nothing about what it does. */
  private static boolean meansNotRun(Throwable failure) {
    if (failure instanceof NoClassDefFoundError
        && failure.getCause() instanceof ExceptionInInitializerError earlier) {
      // Of what the initialiser threw at the class's first use, the JVM keeps only this text.
      return String.valueOf(earlier.getMessage())
          .matches("(?s)Exception java\\.lang\\.(?!Assertion|ExceptionIn)\\w+Error.*");
    }
    return failure instanceof OutOfMemoryError
        || failure instanceof ClassNotFoundException
        || (failure instanceof LinkageError && !(failure instanceof ExceptionInInitializerError));
  }

  /** A program's work can be on the JDK's shared threads, which are in other groups. */
  private List<Thread> threads() {
    return (ofProgram ? JvmThreads.all() : JvmThreads.in(group))
        .stream()
            .filter(
                thread ->
                    !own.contains(thread)
                        && !thread.equals(Thread.currentThread())
                        && Carrier.workOf(thread) != null)
            .toList();
  }

  private long progressOf(List<Thread> threads) {
    long progress = (long) iteration.rounds() << Integer.SIZE;
    for (Thread thread : threads) {
      try {
        Thread work = requireNonNullElse(Carrier.workOf(thread), thread);
        progress += work.getClass().getField(CALLS_FIELD).getInt(work);
      } catch (ReflectiveOperationException notAnActor) {
        // Other threads show progress only by letting the round end.
      }
    }
    return progress;
  }

  private static long peakKilobytes() {
    try (BufferedReader status = new BufferedReader(new FileReader("/proc/self/status", UTF_8))) {
      for (String line = status.readLine(); line != null; line = status.readLine()) {
        if (line.startsWith("VmHWM:")) {
          return Long.parseLong(
              line.substring("VmHWM:".length(), line.length() - "kB".length()).strip());
        }
      }
    } catch (IOException notLinux) {
      // Other systems do not tell a JVM its peak.
    }
    return 0;
  }
}
