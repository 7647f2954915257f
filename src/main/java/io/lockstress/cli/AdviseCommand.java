package io.lockstress.cli;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.lockstress.advise.Advice;
import io.lockstress.advise.AdviceText;
import io.lockstress.advise.Adviser;
import io.lockstress.bench.BenchJob;
import io.lockstress.jobs.Budget;
import io.lockstress.jobs.Recorder;
import io.lockstress.jobs.Selection;
import io.lockstress.jobs.StressJob;
import io.lockstress.report.Costs;
import io.lockstress.report.OutputFolder;
import io.lockstress.report.Results;
import io.lockstress.report.TextReport;
import io.lockstress.report.Words;
import io.lockstress.results.AtomicFiles;
import io.lockstress.results.BadInputException;
import io.lockstress.results.Check;
import io.lockstress.results.ExitCode;
import io.lockstress.results.Finding;
import io.lockstress.results.Model;
import io.lockstress.results.Shard;
import io.lockstress.rewrite.Variant;
import io.lockstress.rewrite.source.SourceVariant;
import io.lockstress.stress.Jit;
import io.lockstress.stress.Jvm;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Mode;
import io.lockstress.subject.Subject;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "advise",
    description = {
      "Say which accesses must be volatile: the smallest repair of broken code, or the weakest"
          + " orderings of correct code.",
      "Exits 0 with an answer that holds, 1 if no ordering helps, 3 if the budget ran out."
    },
    footer = {"", "Example:", "  lockstress advise peterson-volatile-array"})
final class AdviseCommand extends ResultCommand {
  private static final Duration STRESS = Duration.ofSeconds(4);

  @Mixin TargetOptions targets = new TargetOptions();

  @Option(
      names = "--model",
      split = ",",
      paramLabel = "M",
      description = "The models that advice must hold under. Default: tso, arm and java.")
  List<Model> models = new ArrayList<>();

  @Option(
      names = "--budget",
      paramLabel = "TIME",
      description = "Wall-clock time for the search. Default: 2m.")
  Duration budget = Duration.ofMinutes(2);

  @Option(names = "--bench", description = "Measure the advised variant beside the original.")
  boolean bench;

  @Override
  ExitCode execute() {
    List<Subject> subjects = targets.targets.isEmpty() ? List.of() : targets.subjects(true);
    if (subjects.size() != 1) {
      throw new BadInputException(
          "advise takes one subject, and was given "
              + (subjects.isEmpty()
                  ? "none"
                  : subjects.stream().map(Subject::id).collect(joining(", "))));
    }
    Subject subject = subjects.get(0);
    if (bench) {
      BenchJob.requireLock(subject);
    }
    int threads = targets.threads();
    List<Experiment> experiments = experiments(subject, threads);
    OutputFolder folder = OutputFolder.create(out);
    Recorder recorder = record(folder, Shard.WHOLE);
    recorder.omit(targets.omissions());
    recorder.describe(subjects);
    List<Model> judges =
        models.isEmpty()
            ? List.of(Model.TSO, Model.ARM, Model.JAVA)
            : models.stream().distinct().toList();
    Advice advice = Adviser.advise(subject, experiments, judges, remaining(budget), progress());
    Advice first = advice;
    String preface = "";
    if (threads == 0 && suitsOnlyTwoThreads(subject, advice)) {
      preface =
          AdviceText.of(subject, advice, SourceVariant.of(subject, Variant.AS_WRITTEN), judges)
              + "\n"
              + "It works with one producer and one consumer, so the advice below is for that. If"
              + " it is meant for no more, pass --threads 2.\n\n";
      threads = 2;
      advice =
          Adviser.advise(
              subject, experiments(subject, threads), judges, remaining(budget), progress());
    }
    Variant variant = advice.variant();
    SourceVariant source =
        SourceVariant.of(subject, requireNonNullElse(variant, Variant.AS_WRITTEN));
    String text = preface + AdviceText.of(subject, advice, source, judges);
    progress().notice(text);
    AtomicFiles.write(folder.resolve("advice.txt"), text);
    recordFault(advice, recorder);
    if (variant != null && advice.kind() != Advice.Kind.UNFINISHED) {
      tryOut(subject, threads, variant, source, folder, recorder);
    }
    if (!preface.isEmpty()) {
      // Any sooner, its violation would stop the stress test.
      recordFault(first, recorder);
    }
    ExitCode onHardware =
        conclude(
            recorder,
            folder,
            results ->
                variant == null
                    ? ""
                    : new Costs(results.runs().get(0)).asText() + verdictOn(results));
    return first.exitCode() == ExitCode.STOOD ? onHardware : first.exitCode();
  }

  /** Smaller scenarios come first, so the fault is that of the smallest that has one. */
  private static boolean suitsOnlyTwoThreads(Subject subject, Advice advice) {
    Finding fault = advice.fault();
    return subject.kind().mayBeForOnePair()
        && advice.kind() == Advice.Kind.NO_ORDERING_HELPS
        && advice.remark().isEmpty()
        && fault != null
        && fault.check().threads() > 2;
  }

  private static void recordFault(Advice advice, Recorder recorder) {
    Finding fault = advice.fault();
    if (fault != null) {
      recorder.add(
          advice.kind() == Advice.Kind.NO_ORDERING_HELPS
              ? fault.check()
              : fault.check().asAdvice());
    }
  }

  private List<Experiment> experiments(Subject subject, int threads) {
    return new Selection(
            List.of(subject), List.of(Mode.AS_WRITTEN.toString()), threads, Shard.WHOLE)
        .experiments(false, progress());
  }

  /**
   * Stress-tests the advised source itself where there is one, and the bytecode variant otherwise.
   */
  private void tryOut(
      Subject subject,
      int threads,
      Variant variant,
      SourceVariant source,
      OutputFolder folder,
      Recorder recorder) {
    Subject advised = subject;
    if (source.isUsableFor(variant)) {
      Path sources = folder.resolve("advised");
      source.files().forEach((path, text) -> AtomicFiles.write(sources.resolve(path), text));
      progress()
          .notice(
              "The advised source is in "
                  + sources
                  + (source.isComplete()
                      ? ""
                      : ". It keeps the updates that have no weaker form in place."));
      advised = targets.resolver(true).recompile(subject, sources);
    }
    advised = advised.asRepaired(subject.id() + "-advised");
    Variant remaining = source.isUsableFor(variant) ? Variant.AS_WRITTEN : variant;
    recorder.describe(List.of(advised));
    new StressJob(
            experiments(advised, threads),
            experiment -> remaining,
            new StressJob.Options(List.of(Jvm.host()), List.of(Jit.C2), true, false),
            recorder)
        .run(new Budget(STRESS));
    if (bench) {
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
          + TextReport.of(results);
    }
    return runs.isEmpty()
        ? ""
        : "\nOn this machine the advised variant showed no fault in "
            + Words.count(runs.stream().mapToLong(Check::samples).sum())
            + " samples.\n";
  }
}
