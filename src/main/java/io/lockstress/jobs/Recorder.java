package io.lockstress.jobs;

import io.lockstress.report.Wording;
import io.lockstress.results.BadInputException;
import io.lockstress.results.Check;
import io.lockstress.results.Machine;
import io.lockstress.results.Measurement;
import io.lockstress.results.Omission;
import io.lockstress.results.ResultsFile;
import io.lockstress.results.Run;
import io.lockstress.results.Shard;
import io.lockstress.results.SubjectInfo;
import io.lockstress.results.Verdict;
import io.lockstress.stress.Machines;
import io.lockstress.subject.Subject;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gathers a run's results, and saves them whole each time one arrives. */
public final class Recorder {
  private final String id;
  private final String command;
  private final String started;
  private final long earlierMillis;
  private final long startNanos = System.nanoTime();
  private final Shard shard;
  private final Consumer<Run> store;
  private final Progress progress;
  private final Map<String, SubjectInfo> subjects = new LinkedHashMap<>();
  private final Map<String, Check> checks = new LinkedHashMap<>();
  private final List<Measurement> measurements = new ArrayList<>();
  private List<Omission> omissions = List.of();
  private Machine machine;

  private Recorder(Run earlier, @Nullable Consumer<Run> store, Progress progress) {
    id = earlier.id();
    command = earlier.command();
    started = earlier.started();
    earlierMillis = earlier.millis();
    shard = earlier.shard();
    machine = earlier.machine();
    earlier.subjects().forEach(subject -> subjects.put(subject.id(), subject));
    earlier.checks().forEach(check -> checks.put(check.key(), check));
    this.store = store == null ? run -> {} : store;
    this.progress = progress;
  }

  /** With no store, results are only kept in memory. */
  public static Recorder start(
      String command, Shard shard, @Nullable Consumer<Run> store, Progress progress) {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    String id = new UUID(random.nextLong(), random.nextLong() ^ System.nanoTime()).toString();
    return new Recorder(
        new Run(
            id,
            command,
            Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
            0,
            false,
            shard,
            Machines.current(),
            List.of(),
            List.of(),
            List.of(),
            List.of()),
        store,
        progress);
  }

  public static Recorder resume(Path file, Shard shard, Consumer<Run> store, Progress progress) {
    List<Run> stored = ResultsFile.read(file);
    if (stored.size() != 1) {
      throw new BadInputException(
          file + " holds " + stored.size() + " merged runs, and only a single run can be resumed");
    }
    Run run = stored.get(0);
    if (!run.shard().equals(shard)
        || !run.machine().architecture().equals(Machines.current().architecture())) {
      throw new BadInputException(
          file
              + " is shard "
              + run.shard()
              + " on "
              + run.machine().architecture()
              + ", and can be resumed only as that");
    }
    return new Recorder(run, store, progress);
  }

  public Progress progress() {
    return progress;
  }

  public void describe(List<Subject> tested) {
    for (Subject subject : tested) {
      SubjectInfo info = subject.info();
      SubjectInfo stored = subjects.put(info.id(), info);
      if (stored != null && !stored.fingerprint().equals(info.fingerprint())) {
        throw new BadInputException(
            "The source of "
                + info.id()
                + " has changed since the stored run, so that run cannot be resumed");
      }
    }
    save(false);
  }

  public void omit(List<Omission> untested) {
    omissions = untested;
  }

  public List<Check> checksOf(Subject subject) {
    return checks.values().stream().filter(check -> check.subject().equals(subject.id())).toList();
  }

  /** Whether that check has a result already, as opposed to never having had its turn. */
  public boolean hasFinished(String key) {
    Check check = checks.get(key);
    return check != null && check.verdicts().stream().noneMatch(Verdict::wasNotRun);
  }

  public void add(Check check) {
    addAll(List.of(check));
  }

  public void addAll(List<Check> results) {
    List<Check> news = new ArrayList<>();
    for (Check check : results.stream().map(Wording::of).toList()) {
      Check before = checks.put(check.key(), check);
      if (before == null
          || before.faults().size() != check.faults().size()
          || before.isUndecided() != check.isUndecided()) {
        news.add(check);
      }
    }
    save(false);
    news.forEach(progress::checked);
  }

  public void add(Measurement measurement) {
    measurements.add(measurement);
    save(false);
  }

  public void calibrated(List<Machine.Reordering> reorderings) {
    machine = machine.withCalibration(reorderings);
  }

  public Duration spentEarlier() {
    return Duration.ofMillis(earlierMillis);
  }

  public boolean hasViolation() {
    return checks.values().stream().anyMatch(Check::hasViolation);
  }

  public Run finish() {
    return save(!Thread.currentThread().isInterrupted());
  }

  private Run save(boolean finished) {
    Run run =
        new Run(
            id,
            command,
            started,
            earlierMillis + (System.nanoTime() - startNanos) / 1_000_000,
            finished,
            shard,
            machine,
            List.copyOf(subjects.values()),
            List.copyOf(checks.values()),
            List.copyOf(measurements),
            omissions);
    store.accept(run);
    return run;
  }
}
