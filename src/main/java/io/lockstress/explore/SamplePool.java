package io.lockstress.explore;

import io.lockstress.explore.graph.Cores;
import io.lockstress.rewrite.Program;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs samples on several cores, and hands them out in the order of their numbers. One that began
 * before an earlier one had learnt something is run again, so the cores change nothing but speed.
 */
final class SamplePool implements AutoCloseable {
  /** Waking a thread for each sample would cost as much as a short sample does. */
  private static final int MILLIS_BETWEEN_POLLS = 10;

  private static final int MOST_AHEAD = 512;
  private static final long MOST_WORK_AHEAD = 20_000_000;

  /** With less work than this, the JVM's compilers make better use of another core. */
  private static final long WORK_FOR_MORE_CORES = 200_000_000;

  private static final int SAMPLES_TO_JUDGE_BY = 100;

  private final Program program;
  private final Request request;
  private final Predicate<Set<String>> wantsRace;

  private final Map<Integer, Sample> done = new HashMap<>();

  private volatile Lessons lessons;
  private volatile boolean closed;
  private int workers;
  private int next;
  private int nextToClaim;
  private long workAhead;
  private long work;

  SamplePool(Program program, Request request, Predicate<Set<String>> wantsRace) {
    this.program = program;
    this.request = request;
    this.wantsRace = wantsRace;
    lessons = Lessons.first(request.reductions());
  }

  synchronized void addWorker() {
    Thread worker = new Thread(this::work, "lockstress-sampler-" + workers++);
    worker.setDaemon(true);
    worker.start();
  }

  /** The next sample, or null if it is not ready within a moment. */
  @SuppressWarnings("ReferenceEquality") // As below.
  synchronized @Nullable Sample poll() {
    if (workers == 0 || (expectedWork() > WORK_FOR_MORE_CORES && workers <= Cores.spare())) {
      addWorker();
    }
    Sample sample = done.remove(next);
    if (sample == null) {
      notifyAll();
      pause(MILLIS_BETWEEN_POLLS);
      return null;
    }
    work += sample.work;
    workAhead -= sample.work;
    next += sample.kind == Sample.Kind.REPEAT ? 0 : 1;
    if (sample.after != lessons) {
      learn(sample.after);
    }
    return sample;
  }

  /** The work so far, or half of what the schedules that were asked for seem to need. */
  private long expectedWork() {
    return next < SAMPLES_TO_JUDGE_BY
        ? work
        : Math.max(work, work / next * request.sampling().schedules() / 2);
  }

  Lessons lessons() {
    return lessons;
  }

  synchronized void learn(Lessons more) {
    lessons = more;
    done.clear();
    workAhead = 0;
    nextToClaim = next;
    notifyAll();
  }

  @SuppressWarnings("ReferenceEquality") // As below.
  private void work() {
    Lessons[] used = {lessons};
    SampleWorker worker =
        new SampleWorker(
            program, request, () -> closed, () -> closed || used[0] != lessons, wantsRace);
    while (true) {
      int number;
      synchronized (this) {
        while (!closed && isFarAhead()) {
          pause(0);
        }
        if (closed) {
          return;
        }
        number = nextToClaim++;
        used[0] = lessons;
      }
      finish(number, worker.run(number, used[0]));
    }
  }

  private boolean isFarAhead() {
    return nextToClaim - next >= MOST_AHEAD || (workAhead >= MOST_WORK_AHEAD && nextToClaim > next);
  }

  @SuppressWarnings("ReferenceEquality") // Each round of learning has an object of its own.
  private synchronized void finish(int number, Sample sample) {
    if (sample.before == lessons) {
      done.put(number, sample);
      workAhead += sample.work;
      if (sample.after != lessons) {
        // Later samples would only be run again.
        workAhead += MOST_WORK_AHEAD;
      }
      if (isFarAhead() || sample.broken != null) {
        notifyAll();
      }
    }
  }

  @SuppressWarnings("WaitNotInLoop") // Its callers loop.
  private void pause(long millis) {
    try {
      wait(millis);
    } catch (InterruptedException stop) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    notifyAll();
  }
}
