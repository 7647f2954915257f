package io.lockstress.api;

import io.lockstress.explore.Replay;
import io.lockstress.explore.Request;
import io.lockstress.jobs.Budget;
import io.lockstress.jobs.ExploreJob;
import io.lockstress.jobs.Progress;
import io.lockstress.jobs.Recorder;
import io.lockstress.jobs.Selection;
import io.lockstress.jobs.StressJob;
import io.lockstress.report.Results;
import io.lockstress.results.BadInputException;
import io.lockstress.results.Model;
import io.lockstress.results.Shard;
import io.lockstress.subject.ClassPath;
import io.lockstress.subject.Entry;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Subject;
import io.lockstress.subject.Usage;
import io.lockstress.targets.Targets;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * Checks a lock, any other concurrent class, a program or a jcstress test from Java code. Instances
 * are immutable.
 *
 * <pre>{@code
 * assertThat(Lockstress.of(MyLock.class).explore(Model.ARM)).holds();
 * }</pre>
 */
public final class Lockstress {
  private static final Duration EXPLORE_BUDGET = Duration.ofMinutes(1);

  private final String target;
  private final List<Path> classpath;
  private final List<String> modes;
  private final int threads;
  private final Request search;
  private final Usage usage;

  private Lockstress(
      String target,
      List<Path> classpath,
      List<String> modes,
      int threads,
      Request search,
      Usage usage) {
    this.usage = usage;
    this.search = search;
    this.target = target;
    this.classpath = classpath;
    this.modes = modes;
    this.threads = threads;
  }

  /** A compiled class. To be sampled, a jcstress test needs jcstress's annotation processor. */
  public static Lockstress of(Class<?> subject) {
    return new Lockstress(
        subject.getName(),
        classpathWith(
            subject.getProtectionDomain().getCodeSource() == null ? Lockstress.class : subject),
        List.of(),
        0,
        Request.USUAL,
        Usage.UNSAID);
  }

  /** A catalog id, a source file or a folder, as on the command line. */
  public static Lockstress of(String target) {
    return new Lockstress(
        target, classpathWith(Lockstress.class), List.of(), 0, Request.USUAL, Usage.UNSAID);
  }

  /**
   * The same subject in these access modes, such as {@code "acq-rel"} or {@code "victim=plain"}.
   */
  public Lockstress mode(String... names) {
    return new Lockstress(target, classpath, List.of(names), threads, search, usage);
  }

  /** The same subject with 2, 3 or 4 threads. */
  public Lockstress threads(int count) {
    return new Lockstress(target, classpath, modes, Entry.requireThreads(count), search, usage);
  }

  /** The same subject, explored with each thread coming just so often. Sampling ignores it. */
  public Lockstress rounds(int count) {
    if (count < 1) {
      throw new BadInputException(
          "The number of rounds must be at least 1, and not " + count + ".");
    }
    return with(search.withRounds(count));
  }

  /** The same subject, explored with a data race as a violation. */
  public Lockstress failOnRaces() {
    return with(search.withRaces(Request.Races.FAIL));
  }

  /**
   * The same subject, whose exploration passes as soon as its search finishes, or so many whole
   * executions have shown no fault, which is {@linkplain Findings#isProof no proof}. It does not
   * apply to an object whose calls Lockstress chooses, nor to claims of fairness.
   */
  public Lockstress schedules(int count) {
    return with(search.with(search.sampling().withSchedules(count)));
  }

  /** The same subject, explored with another sequence of sampled executions. The usual is 0. */
  public Lockstress seed(long seed) {
    return with(search.with(search.sampling().withSeed(seed)));
  }

  /** The same subject, explored without these reductions, such as {@code "symmetry"}. */
  public Lockstress without(String... reductions) {
    return with(search.withoutNamed(List.of(reductions)));
  }

  /** The same program, explored in just the execution that printed this string, under its model. */
  public Lockstress replay(String text) {
    return with(search.replaying(Replay.parse(text)));
  }

  private Lockstress with(Request other) {
    return new Lockstress(target, classpath, modes, threads, other, usage);
  }

  /** The same class, tested as that kind whatever its shape, such as {@code "object"}. */
  public Lockstress as(String kind) {
    return with(new Usage(kind, usage.methods(), usage.singleCallers(), usage.specification()));
  }

  /**
   * The same class, with just these methods checked for linearizability. For a program, the one
   * method to run as a JUnit test.
   */
  public Lockstress methods(String... names) {
    return with(
        new Usage(usage.kind(), List.of(names), usage.singleCallers(), usage.specification()));
  }

  /**
   * The same class, with only one thread calling these methods. Each use names another thread's.
   */
  public Lockstress singleCaller(String... names) {
    List<List<String>> groups =
        Stream.concat(usage.singleCallers().stream(), Stream.of(List.of(names))).toList();
    return with(new Usage(usage.kind(), usage.methods(), groups, usage.specification()));
  }

  /** The same class, held to the results that another gives when it is called one at a time. */
  public Lockstress spec(Class<?> specification) {
    return with(
        new Usage(usage.kind(), usage.methods(), usage.singleCallers(), specification.getName()));
  }

  private Lockstress with(Usage other) {
    return new Lockstress(target, classpath, modes, threads, search, other);
  }

  /** Samples in forks of this JVM, for that long or until a claim is violated. */
  public Findings stress(Duration budget) {
    return check(
        true,
        (experiments, recorder) ->
            new StressJob(experiments, StressJob.Options.usual(true, false), recorder)
                .run(new Budget(budget)));
  }

  /**
   * Explores under these models, or under all if none is given, for up to a minute or until a claim
   * is violated.
   */
  public Findings explore(Model... models) {
    return explore(EXPLORE_BUDGET, models);
  }

  public Findings explore(Duration budget, Model... models) {
    return check(
        false,
        (experiments, recorder) ->
            new ExploreJob(
                    recorder,
                    new ExploreJob.Options(search.with(Request.Goal.FIRST_VIOLATION), threads > 0))
                .run(
                    experiments,
                    List.of(models.length == 0 ? Model.values() : models),
                    new Budget(budget)));
  }

  private Findings check(boolean sampled, BiConsumer<List<Experiment>, Recorder> job) {
    Targets targets = new Targets(classpath, sampled, usage);
    List<Subject> subjects = targets.resolve(target);
    Recorder recorder = Recorder.start("api", Shard.WHOLE, null, Progress.SILENT);
    recorder.omit(targets.omissions());
    recorder.describe(subjects);
    job.accept(
        new Selection(subjects, modes, threads, Shard.WHOLE).experiments(false, Progress.SILENT),
        recorder);
    return new Findings(new Results(List.of(recorder.finish())));
  }

  private static List<Path> classpathWith(Class<?> type) {
    Stream<Path> own =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(entry -> !entry.isEmpty())
            .map(Path::of);
    return Stream.concat(Stream.of(ClassPath.locationOf(type)), own).distinct().toList();
  }
}
