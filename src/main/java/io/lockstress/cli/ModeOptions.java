package io.lockstress.cli;

import io.lockstress.jobs.Progress;
import io.lockstress.jobs.Selection;
import io.lockstress.results.Omission;
import io.lockstress.results.Shard;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that split a check into variants, and the work into parts. */
final class ModeOptions {
  @Option(
      names = "--mode",
      split = ",",
      paramLabel = "M",
      description =
          "as-written, volatile, acq-rel, opaque, plain, all, per-field, or FIELD=MODE, several"
              + " joined by +.")
  List<String> modes = new ArrayList<>();

  @Option(names = "--shard", paramLabel = "I/N", description = "Do only part I of N even parts.")
  Shard shard = Shard.WHOLE;

  @Option(
      names = "-l",
      arity = "0..1",
      paramLabel = "BOOLEAN",
      description = "Only list the subjects that would be checked.")
  boolean onlyList;

  /** Whether that was all that was asked for. */
  boolean listed(TargetOptions targets, Progress console) {
    if (onlyList) {
      targets.subjects(false).forEach(subject -> console.notice(subject.id()));
      targets.omissions().stream()
          .filter(Omission::badInput)
          .forEach(broken -> console.notice(broken.text()));
    }
    return onlyList;
  }

  Selection select(TargetOptions targets, boolean willBeSampled) {
    int threads = targets.threads();
    return new Selection(targets.subjects(willBeSampled), modes, threads, shard);
  }
}
