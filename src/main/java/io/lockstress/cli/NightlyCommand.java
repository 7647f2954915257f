package io.lockstress.cli;

import io.lockstress.jobs.StressJob;
import io.lockstress.stress.Jit;
import io.lockstress.stress.Jvm;
import io.lockstress.stress.UsersFlags;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
    name = "nightly",
    description =
        "Spend one budget (default 1h) sampling the catalog in every mode, on every installed JDK,"
            + " under c2 and c1.",
    footer = {"", "Example:", "  lockstress nightly --budget 10m --out results/tonight --resume"})
final class NightlyCommand extends SamplingCommand {
  @Override
  StressJob.Options defaults() {
    return new StressJob.Options(
        jvms.isEmpty() ? Jvm.installed(progress()::notice) : List.of(),
        List.of(Jit.C2, Jit.C1),
        UsersFlags.NONE,
        false,
        false);
  }

  @Override
  Duration usualBudget(StressJob job) {
    return Duration.ofHours(1);
  }
}
