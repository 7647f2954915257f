package io.lockstress.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import io.lockstress.jobs.Budget;
import io.lockstress.jobs.Preset;
import io.lockstress.jobs.Recorder;
import io.lockstress.jobs.Selection;
import io.lockstress.jobs.StressJob;
import io.lockstress.report.OutputFolder;
import io.lockstress.results.BadInputException;
import io.lockstress.results.ExitCode;
import io.lockstress.results.ResultsFile;
import io.lockstress.stress.Jit;
import io.lockstress.stress.Jvm;
import io.lockstress.stress.UsersFlags;
import io.lockstress.subject.Experiment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code run} and {@code nightly} share. */
abstract class SamplingCommand extends ResultCommand {
  @Mixin TargetOptions targets = new TargetOptions();
  @Mixin ModeOptions modes = new ModeOptions();

  @Mixin JvmFlagOptions forks = new JvmFlagOptions();

  @Option(
      names = "-m",
      paramLabel = "PRESET",
      description =
          "sanity, quick, default, tough or stress: how long to sample, if --budget does not say.")
  Preset preset = Preset.DEFAULT;

  @Option(names = "--jvm", paramLabel = "HOME", description = "A JDK to test on. Can be repeated.")
  List<Path> jvms = new ArrayList<>();

  @Option(
      names = "--jit",
      split = ",",
      paramLabel = "J",
      description = "c2, c2-stress, c1, tiered or interpreter.")
  List<Jit> jits = new ArrayList<>();

  @Option(
      names = "--budget",
      paramLabel = "TIME",
      description = "Wall-clock time for the whole command, such as 30s or 10m.")
  @Nullable Duration budget;

  @Option(names = "--fail-fast", description = "Stop at the first violation.")
  boolean failFast;

  @Option(
      names = "--resume",
      description = "Go on with the run in --out, repeating no finished check.")
  boolean resume;

  /** The options that apply where the command line gives none. */
  abstract StressJob.Options defaults();

  abstract Duration usualBudget(StressJob job);

  @Override
  final ExitCode execute() {
    if (modes.listed(targets, progress())) {
      return ExitCode.STOOD;
    }
    StressJob.Options options = options();

    Selection selection = modes.select(targets, true);
    List<Experiment> experiments = selection.experiments(true, progress());
    if (resume && out == null) {
      throw new BadInputException("--resume needs --out, the folder of the run to go on with");
    }
    boolean resumes = resume && Files.exists(requireNonNull(out).resolve(ResultsFile.NAME));
    OutputFolder folder = output(resumes);
    Recorder recorder =
        resumes
            ? Recorder.resume(folder.resultsFile(), modes.shard, storeIn(folder), progress())
            : record(folder, modes.shard);
    recorder.omit(targets.omissions());
    recorder.describe(selection.subjects());
    StressJob job = new StressJob(experiments, options, recorder);
    if (budget == null && preset == Preset.SANITY) {
      job.runEachOnce();
    } else {
      Duration total =
          budget != null ? budget : Budget.max(preset.scale(usualBudget(job)), job.leastBudget());
      job.run(
          remaining(
              Budget.max(
                  total.minus(recorder.spentEarlier()), Budget.min(total, job.usualBudget()))));
    }
    return conclude(recorder, folder);
  }

  private StressJob.Options options() {
    StressJob.Options usual = defaults();
    List<Jvm> chosen =
        jvms.isEmpty()
            ? usual.jvms()
            : List.copyOf(
                jvms.stream()
                    .map(Jvm::at)
                    .collect(
                        toMap(
                            Jvm::identity, jvm -> jvm, (first, twin) -> first, LinkedHashMap::new))
                    .values());
    UsersFlags flags = forks.flags();
    if (!flags.equals(UsersFlags.NONE)) {
      chosen.forEach(jvm -> Jvm.at(jvm.home(), flags.all()));
    }
    return new StressJob.Options(
        chosen,
        !jits.isEmpty()
            ? jits.stream().distinct().toList()
            : flags.after().isEmpty() ? usual.jits() : List.of(Jit.CUSTOM),
        flags,
        failFast,
        usual.explores());
  }
}
