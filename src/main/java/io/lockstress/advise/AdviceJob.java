package io.lockstress.advise;

import static java.util.Objects.requireNonNullElse;

import io.lockstress.bench.BenchJob;
import io.lockstress.jobs.Budget;
import io.lockstress.jobs.Recorder;
import io.lockstress.jobs.Selection;
import io.lockstress.jobs.StressJob;
import io.lockstress.report.Costs;
import io.lockstress.report.OutputFolder;
import io.lockstress.report.Phrases;
import io.lockstress.report.Results;
import io.lockstress.report.TextReport;
import io.lockstress.results.Check;
import io.lockstress.results.ExitCode;
import io.lockstress.results.Finding;
import io.lockstress.results.Model;
import io.lockstress.results.Shard;
import io.lockstress.rewrite.Variant;
import io.lockstress.rewrite.source.SourceVariant;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Mode;
import io.lockstress.subject.Subject;
import io.lockstress.subject.Uninterrupted;
import io.lockstress.targets.Targets;
import java.time.Duration;
import java.util.List;

/** Finds the advice for one subject, writes it out, and tries the advised code on this machine. */
public final class AdviceJob {
  private static final Duration STRESS = Duration.ofSeconds(4);

  private static final String SOURCES = "advised";

  private final Targets targets;
  private final OutputFolder folder;
  private final Recorder recorder;
  private final boolean bench;
  private boolean hasAdvice;

  /** {@code targets} compiles the advised source. With {@code bench}, that is measured too. */
  public AdviceJob(Targets targets, OutputFolder folder, Recorder recorder, boolean bench) {
    this.targets = targets;
    this.folder = folder;
    this.recorder = recorder;
    this.bench = bench;
  }

  /** Returns what the search came to. With threads of 0, the subject has its usual counts. */
  public ExitCode run(Subject subject, int threads, List<Model> models, Budget budget) {
    Advice first =
        Adviser.advise(subject, experiments(subject, threads), models, budget, recorder.progress());
    if (threads != 0 || !suitsOnlyTwoThreads(subject, first)) {
      give("", subject, threads, first, models);
      return first.exitCode();
    }
    give(
        AdviceText.of(subject, first, sourceOf(subject, Variant.AS_WRITTEN), models)
            + "\n"
            + "It works with one producer and one consumer, so the advice below is for that. If it"
            + " is meant for no more, pass --threads 2.\n\n",
        subject,
        2,
        Adviser.advise(subject, experiments(subject, 2), models, budget, recorder.progress()),
        models);
    // Any sooner, its violation would stop the stress test.
    recordFault(first);
    return first.exitCode();
  }

  private void give(
      String preface, Subject subject, int threads, Advice advice, List<Model> models) {
    Variant variant = advice.variant();
    SourceVariant source = sourceOf(subject, requireNonNullElse(variant, Variant.AS_WRITTEN));
    String text = preface + AdviceText.of(subject, advice, source, models);
    recorder.progress().notice(text);
    folder.write("advice.txt", text);
    recordFault(advice);
    if (variant == null) {
      return;
    }
    boolean saved = source.isUsableFor(variant) && save(source);
    if (advice.kind() != Advice.Kind.UNFINISHED && !Thread.currentThread().isInterrupted()) {
      tryOut(
          saved ? targets.recompile(subject, folder.resolve(SOURCES)) : subject,
          saved ? Variant.AS_WRITTEN : variant,
          subject,
          threads);
    }
    hasAdvice = true;
  }

  private static SourceVariant sourceOf(Subject subject, Variant variant) {
    return Uninterrupted.get(() -> SourceVariant.of(subject, variant));
  }

  private boolean save(SourceVariant source) {
    if (!folder.writeFolder(SOURCES, source.files())) {
      return false;
    }
    recorder
        .progress()
        .notice(
            "The advised source is in "
                + folder.resolve(SOURCES)
                + (source.isComplete()
                    ? ""
                    : ". It keeps the updates that have no weaker form in place."));
    return true;
  }

  /** What the advised code did on this machine. */
  public String summary(Results results) {
    return hasAdvice ? new Costs(results.runs().get(0)).asText() + verdictOn(results) : "";
  }

  /** Smaller scenarios come first, so the fault is that of the smallest that has one. */
  private static boolean suitsOnlyTwoThreads(Subject subject, Advice advice) {
    Finding fault = advice.fault();
    return subject.kind().mayBeForOnePair()
        && advice.kind() == Advice.Kind.WRONG_ALGORITHM
        && fault != null
        && fault.check().threads() > 2;
  }

  private void recordFault(Advice advice) {
    Finding fault = advice.fault();
    if (fault != null) {
      recorder.add(
          advice.exitCode() == ExitCode.VIOLATED ? fault.check() : fault.check().asAdvice());
    }
  }

  private List<Experiment> experiments(Subject subject, int threads) {
    return new Selection(
            List.of(subject), List.of(Mode.AS_WRITTEN.toString()), threads, Shard.WHOLE)
        .experiments(false, recorder.progress());
  }

  /** Stress-tests that code, with whatever part of the advice is not yet written into it. */
  private void tryOut(Subject code, Variant remaining, Subject subject, int threads) {
    Subject advised = code.asRepaired(subject.id() + "-advised");
    recorder.describe(List.of(advised));
    new StressJob(
            experiments(advised, threads),
            experiment -> remaining,
            StressJob.Options.usual(true, false),
            recorder)
        .run(new Budget(STRESS));
    if (bench && !Thread.currentThread().isInterrupted()) {
      BenchJob job = new BenchJob(recorder, true);
      job.measure(subject, Variant.AS_WRITTEN, 0);
      job.measure(advised, remaining, 0);
    }
  }

  private static String verdictOn(Results results) {
    List<Check> runs =
        results.checks().stream().filter(check -> !check.platform().isModel()).toList();
    if (runs.stream().anyMatch(Check::hasViolation)) {
      return "The advised variant FAILED on this machine. Do not use it.\n"
          + TextReport.inFull(results);
    }
    return runs.stream().allMatch(check -> check.samples() == 0)
        ? "\nThe advised variant was not stress-tested on this machine.\n"
        : "\nOn this machine the advised variant showed no fault in "
            + Phrases.count(runs.stream().mapToLong(Check::samples).sum())
            + " samples.\n";
  }
}
