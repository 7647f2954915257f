package io.lockstress.cli;

import io.lockstress.jobs.Recorder;
import io.lockstress.jobs.Selection;
import io.lockstress.jobs.StressJob;
import io.lockstress.report.OutputFolder;
import io.lockstress.results.ExitCode;
import io.lockstress.results.Shard;
import io.lockstress.targets.Targets;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
    name = "tour",
    description =
        "A first look in half a minute: a few famous locks on this CPU and in the models.",
    footer = {"", "Example:", "  lockstress tour"})
final class TourCommand extends ResultCommand {
  private static final List<String> STOPS =
      List.of(
          "counter",
          "lock-one",
          "peterson",
          "peterson-volatile-array",
          "flaky",
          "filter",
          "tree-peterson",
          "tree-peterson-leaf-first",
          "l-exclusion",
          "two-thread-queue");

  @Override
  ExitCode execute() {
    Selection selection =
        new Selection(new Targets(List.of(), true).resolve(STOPS), List.of(), 0, Shard.WHOLE);
    OutputFolder folder = output(false);
    Recorder recorder = record(folder, Shard.WHOLE);
    recorder.describe(selection.subjects());
    StressJob job =
        new StressJob(
            selection.experiments(true, progress()),
            StressJob.Options.usual(false, true),
            recorder);
    job.run(remaining(job.usualBudget()));
    return conclude(recorder, folder);
  }
}
