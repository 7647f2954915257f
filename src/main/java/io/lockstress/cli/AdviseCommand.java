package io.lockstress.cli;

import static java.util.stream.Collectors.joining;

import io.lockstress.advise.AdviceJob;
import io.lockstress.bench.BenchJob;
import io.lockstress.jobs.Progress;
import io.lockstress.jobs.Recorder;
import io.lockstress.jobs.Selection;
import io.lockstress.report.OutputFolder;
import io.lockstress.results.BadInputException;
import io.lockstress.results.ExitCode;
import io.lockstress.results.Model;
import io.lockstress.results.Shard;
import io.lockstress.subject.Subject;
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
    // A thread count that does not fit is refused before anything is written.
    new Selection(subjects, List.of(), threads, Shard.WHOLE).experiments(false, Progress.SILENT);
    OutputFolder folder = output(false);
    Recorder recorder = record(folder, Shard.WHOLE);
    recorder.omit(targets.omissions());
    recorder.describe(subjects);
    List<Model> judges =
        models.isEmpty()
            ? List.of(Model.TSO, Model.ARM, Model.JAVA)
            : models.stream().distinct().toList();
    AdviceJob job = new AdviceJob(targets.resolver(true), folder, recorder, bench);
    ExitCode searched = job.run(subject, threads, judges, remaining(budget));
    ExitCode onHardware = conclude(recorder, folder, job::summary);
    return searched == ExitCode.STOOD ? onHardware : searched;
  }
}
