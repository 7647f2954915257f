package io.lockstress.cli;

import io.lockstress.jobs.StressJob;
import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    description = {
      "Sample subjects on this CPU through jcstress, with quick explorations beside them.",
      "With no target it runs the whole catalog. Catalog entries default to every mode, and your"
          + " own classes to as-written. The JVM defaults to this one, the JIT to c2."
    },
    footer = {"", "Example:", "  lockstress run peterson --mode volatile,acq-rel --budget 3s"})
final class RunCommand extends SamplingCommand {
  @Option(names = "--no-explore", description = "Leave out the quick explorations.")
  boolean noExplore;

  @Override
  StressJob.Options defaults() {
    return StressJob.Options.usual(false, !noExplore);
  }

  @Override
  Duration usualBudget(StressJob job) {
    return job.usualBudget();
  }
}
