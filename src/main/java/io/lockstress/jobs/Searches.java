package io.lockstress.jobs;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import io.lockstress.explore.Explorer;
import io.lockstress.explore.Request;
import io.lockstress.explore.harness.Starts;
import io.lockstress.results.Check;
import io.lockstress.results.Model;
import io.lockstress.results.Platform;
import io.lockstress.rewrite.Program;
import io.lockstress.subject.Experiment;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs searches on every core, and hands their checks over in the order of the list. Each search is
 * deterministic, so the results are those that one core gives.
 */
final class Searches implements AutoCloseable {
  private static final int CORES = Runtime.getRuntime().availableProcessors();
  private static final int MILLIS_BETWEEN_REPORTS = 500;

  /**
   * Under sc, a program is searched alone for up to this long, since that often answers for all.
   */
  private static final Duration HEAD_START = Duration.ofSeconds(6);

  /** One search. */
  record Task(Experiment experiment, Model model) {
    /** Whether that check of its subject is its own. */
    boolean gave(Check check) {
      return check.scenario().equals(experiment.scenario().name())
          && check.threads() == experiment.scenario().threads()
          && check.mode().equals(experiment.mode().toString())
          && check.platform().equals(Platform.of(model));
    }
  }

  /** Says how a task is to be searched, at the moment when it starts. */
  interface Planner {
    /** {@code isAmongTheLast} says that no other task waits for its core. */
    Request plan(Task task, boolean isAmongTheLast);
  }

  /** What the tasks of one experiment have in common. */
  private static final class Shared {
    final Map<Model, Check> inferred = new ConcurrentHashMap<>();
    final CountDownLatch scIsDone;
    final boolean isObject;
    @Nullable Program program;
    volatile Starts starts = new Starts();
    int open;

    Shared(Task first) {
      isObject = first.experiment.subject().kind().calls() != null;
      scIsDone =
          new CountDownLatch(first.model == Model.SC && first.experiment.isProgram() ? 1 : 0);
    }
  }

  private final List<Task> tasks;
  private final Planner planner;
  private final ExecutorService pool;
  private final List<Shared> shared = new ArrayList<>();
  private final List<Future<Check>> results = new ArrayList<>();
  private final AtomicLongArray states;
  private final int cores;

  /** Writing a subject's tests can run it, and that is not thread-safe. */
  private final Object writing = new Object();

  Searches(List<Task> tasks, Planner planner) {
    this.tasks = tasks;
    this.planner = planner;
    states = new AtomicLongArray(tasks.size());
    // The searches of an object share the runs of its specification.
    cores =
        tasks.stream()
                .map(task -> task.experiment.subject())
                .anyMatch(subject -> !subject.builtIn() && subject.kind().calls() != null)
            ? 1
            : CORES;
    pool = Executors.newFixedThreadPool(cores);
    for (int index = 0; index < tasks.size(); index++) {
      boolean same =
          index > 0 && tasks.get(index - 1).experiment.equals(tasks.get(index).experiment);
      shared.add(same ? shared.get(index - 1) : new Shared(tasks.get(index)));
      shared.get(index).open++;
    }
    IntStream.range(0, tasks.size())
        .forEach(index -> results.add(pool.submit(() -> search(index))));
  }

  private Check search(int index) throws InterruptedException {
    Task task = tasks.get(index);
    Shared common = shared.get(index);
    boolean isAmongTheLast = index >= tasks.size() - cores;
    if (task.model != Model.SC) {
      common.scIsDone.await(
          Budget.min(HEAD_START, planner.plan(task, false).budget().dividedBy(2)).toNanos(),
          TimeUnit.NANOSECONDS);
    }
    try {
      Check inferred = common.inferred.get(task.model);
      if (inferred != null) {
        return inferred;
      }
      synchronized (common.isObject ? task.experiment.subject() : task) {
        return search(
            task,
            common,
            planner.plan(task, isAmongTheLast),
            count -> states.setOpaque(index, count));
      }
    } finally {
      common.scIsDone.countDown();
    }
  }

  private Check search(Task task, Shared common, Request request, LongConsumer progress) {
    if (request.budget().isZero()) {
      return Explorer.notRun(task.experiment, request);
    }
    Program program;
    synchronized (writing) {
      common.program =
          requireNonNullElseGet(common.program, () -> Program.of(task.experiment, false));
      program = common.program;
    }
    Map<Model, Check> checks =
        Explorer.of(program, request.sharing(common.starts), progress).checks();
    Check own = requireNonNull(checks.remove(task.model));
    common.inferred.putAll(checks);
    return own;
  }

  /**
   * Waits for that task's check, and tells {@code progress} its states meanwhile. After an
   * interrupt it is what the search had found by then, if it had begun.
   */
  Optional<Check> checkOf(int index, LongConsumer progress) {
    Shared common = shared.get(index);
    Check inferred = common.inferred.get(tasks.get(index).model);
    if (inferred != null) {
      results.get(index).cancel(true);
    }
    Optional<Check> check = inferred != null ? Optional.of(inferred) : await(index, progress);
    if (--common.open == 0) {
      common.program = null;
      common.starts = new Starts();
    }
    return check;
  }

  /** The instructions so far of a heavy start that this task waits for, and otherwise 0. */
  long startOf(Task task) {
    return shared.get(tasks.indexOf(task)).starts.progress();
  }

  private Optional<Check> await(int index, LongConsumer progress) {
    Future<Check> result = results.get(index);
    while (true) {
      try {
        return Optional.of(result.get(MILLIS_BETWEEN_REPORTS, TimeUnit.MILLISECONDS));
      } catch (TimeoutException stillSearching) {
        progress.accept(states.get(index));
      } catch (InterruptedException e) {
        close();
        Optional<Check> soFar = result.isDone() ? await(index, progress) : Optional.empty();
        Thread.currentThread().interrupt();
        return soFar;
      } catch (ExecutionException e) {
        if (e.getCause() instanceof InterruptedException) {
          return Optional.empty();
        }
        throw e.getCause() instanceof RuntimeException cause
            ? cause
            : new IllegalStateException(e.getCause());
      }
    }
  }

  /** Ends the searches that still run, and waits for them. */
  @Override
  public void close() {
    pool.shutdownNow();
    boolean interrupted = false;
    while (!pool.isTerminated()) {
      try {
        pool.awaitTermination(1, TimeUnit.MINUTES);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
