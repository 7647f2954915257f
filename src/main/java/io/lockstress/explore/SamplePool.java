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
  private static final int MOST_AHEAD = 512;
  private static final long MOST_WORK_AHEAD = 20_000_000;

  /** Until so much work is done, the JVM's compilers make better use of another core. */
  private static final long WORK_FOR_MORE_CORES = 200_000_000;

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
    if (workers == 0 || (work > WORK_FOR_MORE_CORES && workers <= Cores.spare())) {
      addWorker();
    }
    Sample sample = done.remove(next);
    if (sample == null) {
      notifyAll();
      pause(1);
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
        while (!closed
            && (nextToClaim - next >= MOST_AHEAD
                || (workAhead >= MOST_WORK_AHEAD && nextToClaim > next))) {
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

  @SuppressWarnings("ReferenceEquality") // Each round of learning has an object of its own.
  private synchronized void finish(int number, Sample sample) {
    if (sample.before == lessons) {
      done.put(number, sample);
      workAhead += sample.work;
      if (sample.after != lessons) {
        // Later samples would only be run again.
        workAhead += MOST_WORK_AHEAD;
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
