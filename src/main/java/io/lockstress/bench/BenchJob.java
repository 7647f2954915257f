package io.lockstress.bench;

import io.lockstress.jobs.Progress;
import io.lockstress.jobs.Recorder;
import io.lockstress.report.Costs;
import io.lockstress.report.Phrases;
import io.lockstress.results.BadInputException;
import io.lockstress.results.Claim;
import io.lockstress.results.Measurement;
import io.lockstress.rewrite.Program;
import io.lockstress.rewrite.Variant;
import io.lockstress.stress.ChildJvm;
import io.lockstress.stress.Jvm;
import io.lockstress.stress.fork.Reply;
import io.lockstress.subject.ClassPath;
import io.lockstress.subject.Expectation;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Mode;
import io.lockstress.subject.Subject;
import io.lockstress.targets.Targets;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Measures what locks cost, each in JVMs of its own. */
public final class BenchJob {
  private static final List<String> CONTROLS = List.of("jdk-synchronized", "jdk-reentrant-lock");
  private static final List<Integer> THREADS = List.of(2, 4);

  private record Row(Measurement.Job job, String subject, String method, int threads) {}

  private final Recorder recorder;
  private final int millis;
  private final int iterations;

  public BenchJob(Recorder recorder, boolean quick) {
    this.recorder = recorder;
    millis = quick ? 100 : 500;
    iterations = quick ? 6 : 10;
  }

  /**
   * The subjects to measure, and the controls. A broken catalog entry is taken only if it is {@code
   * named}.
   */
  public static List<Subject> locksAmong(
      List<Subject> subjects, List<String> named, Progress progress) {
    List<Subject> locks = new ArrayList<>();
    for (Subject subject : subjects) {
      if (!subject.builtIn() || named.contains(subject.id())) {
        requireLock(subject);
        locks.add(subject);
      } else if (isCorrectLock(subject)) {
        locks.add(subject);
      } else if (!named.isEmpty()) {
        progress.notice(
            subject.id() + " is not a correct lock, so it is measured only if you name it");
      }
    }
    new Targets(List.of(), false)
        .resolve(CONTROLS).stream()
            .filter(control -> locks.stream().noneMatch(lock -> lock.id().equals(control.id())))
            .toList()
            .forEach(locks::add);
    return locks;
  }

  /** Whether it is a lock for one thread at a time that the catalog calls safe and live. */
  public static boolean isCorrectLock(Subject subject) {
    return isLock(subject)
        && Stream.of(Claim.EXCLUSION, Claim.PROGRESS)
            .allMatch(claim -> Expectation.HOLDS.equals(subject.claims().get(claim)));
  }

  private static boolean isLock(Subject subject) {
    return subject.scenarios(List.of(2)).get(0).isContention();
  }

  public static void requireLock(Subject subject) {
    if (!isLock(subject) || subject.entry().capacity() > 1) {
      throw new BadInputException(
          "bench measures locks that admit one thread, and " + subject.id() + " is not one");
    }
  }

  /** With threads of 0, every usual count that the lock serves. A lock is built for each count. */
  public void measure(Subject subject, Variant variant, int threads) {
    List<Integer> counts =
        subject.hasFixedThreads() || (threads == 0 && subject.isForTwoThreads())
            ? List.of(2)
            : threads == 0 ? THREADS : List.of(threads);
    List<Measurement> measured = new ArrayList<>();
    for (int count : counts) {
      List<Row> rows = new ArrayList<>();
      if (measured.isEmpty()) {
        rows.add(new Row(Measurement.Job.LATENCY, subject.id(), "enter", 1));
        rows.add(new Row(Measurement.Job.THROUGHPUT, subject.id(), "enter", 1));
      }
      rows.add(new Row(Measurement.Job.THROUGHPUT, subject.id(), "enter", count));
      Program program =
          Program.of(
              new Experiment(subject, subject.scenarios(List.of(count)).get(0), Mode.AS_WRITTEN),
              variant,
              false);
      if (subject.canRememberThreads()) {
        // JMH gives each row new threads.
        rows.forEach(
            row -> measured.addAll(inFork(program.classes(), program.test().name(), List.of(row))));
      } else {
        measured.addAll(inFork(program.classes(), program.test().name(), rows));
      }
    }
    // A lock that fails under contention has no rank when alone either.
    Optional<Measurement> loss =
        measured.stream()
            .filter(row -> row.standing() == Measurement.Standing.LOST_UPDATES)
            .findFirst();
    measured.forEach(
        row ->
            recorder.add(
                loss.map(
                        lossy ->
                            unranked(
                                new Row(row.job(), row.subject(), "", row.threads()),
                                lossy.standing(),
                                lossy.note()))
                    .orElse(row)));
  }

  public void measurePrimes() {
    List<Row> rows =
        new ArrayList<>(
            List.of(new Row(Measurement.Job.PRIMES, Costs.COUNTER_ALONE, "counterAlone", 1)));
    for (int threads : List.of(1, 2, 4)) {
      rows.add(new Row(Measurement.Job.PRIMES, Costs.FIXED_SPLIT, "fixedSplit", threads));
      rows.add(new Row(Measurement.Job.PRIMES, Costs.SHARED_COUNTER, "sharedCounter", threads));
    }
    inFork(ClassPath.of(List.of()), "", rows).forEach(recorder::add);
  }

  private List<Measurement> inFork(ClassPath classes, String test, List<Row> rows) {
    List<String> arguments =
        new ArrayList<>(List.of(String.valueOf(millis), String.valueOf(iterations)));
    rows.forEach(
        row -> arguments.addAll(List.of(row.job.name(), row.method, String.valueOf(row.threads))));
    List<Measurement> measured = new ArrayList<>();
    try (ClassJar overlay = new ClassJar(classes.overlay());
        ChildJvm fork =
            new ChildJvm(
                Jvm.host().home(),
                List.of(
                    "-Djmh.ignoreLock=true",
                    "-Xmx512m",
                    "-D" + LockBenchmark.TEST + "=" + test.replace('/', '.')),
                overlay.before(classes),
                BenchFork.class,
                arguments)) {
      for (Row row : rows) {
        Optional<Reply> reply =
            fork.next(
                Duration.ofMillis(3L * millis * (iterations + BenchFork.WARM_UPS)).plusSeconds(10));
        if (Thread.currentThread().isInterrupted()) {
          break;
        }
        if (reply.isEmpty()) {
          String cause = "it hung or crashed: " + fork.lastWords().lines().findFirst().orElse("");
          rows.subList(measured.size(), rows.size())
              .forEach(lost -> measured.add(unranked(lost, Measurement.Standing.FAILED, cause)));
          break;
        }
        measured.add(measurement(row, reply.get()));
        recorder
            .progress()
            .notice(
                "measured "
                    + row.subject
                    + ": "
                    + row.job
                    + ", "
                    + row.threads
                    + (row.threads == 1 ? " thread" : " threads"));
      }
    } catch (IOException e) {
      throw BadInputException.of("Cannot start a benchmark", e);
    }
    return measured;
  }

  private static Measurement measurement(Row row, Reply reply) {
    List<String> words = reply.words();
    if (reply.topic() != Reply.Topic.ROW) {
      return unranked(row, Measurement.Standing.FAILED, "it threw " + words.get(0));
    }
    List<Long> entries = words.subList(3, words.size()).stream().map(Long::parseLong).toList();
    long total = entries.stream().mapToLong(Long::longValue).sum();
    long lost = entries.isEmpty() ? 0 : total - Long.parseLong(words.get(2));
    if (lost != 0) {
      return unranked(
          row,
          Measurement.Standing.LOST_UPDATES,
          "lost "
              + Phrases.count(lost)
              + " of "
              + Phrases.count(total)
              + " updates with "
              + row.threads
              + " threads");
    }
    return new Measurement(
        row.job,
        row.subject,
        row.threads,
        Double.parseDouble(words.get(0)),
        Double.parseDouble(words.get(1)),
        entries.stream().map(own -> (double) own / total).toList(),
        Measurement.Standing.RANKED,
        "");
  }

  private static Measurement unranked(Row row, Measurement.Standing standing, String note) {
    return new Measurement(row.job, row.subject, row.threads, 0, 0, List.of(), standing, note);
  }
}
