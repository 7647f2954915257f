package io.lockstress.cli;

import io.lockstress.explore.Replay;
import io.lockstress.explore.Request;
import io.lockstress.jobs.ExploreJob;
import io.lockstress.jobs.Recorder;
import io.lockstress.jobs.Selection;
import io.lockstress.report.OutputFolder;
import io.lockstress.results.BadInputException;
import io.lockstress.results.ExitCode;
import io.lockstress.results.Model;
import io.lockstress.subject.Experiment;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "explore",
    description =
        "Run subjects through every execution that a memory model allows, and print a trace for"
            + " each fault.",
    footer = {"", "Example:", "  lockstress explore peterson --mode acq-rel --model arm"})
final class ExploreCommand extends ResultCommand {
  private static final int MAX_ROUNDS = 100;

  @Mixin TargetOptions targets = new TargetOptions();
  @Mixin ModeOptions modes = new ModeOptions();

  @Option(
      names = "--model",
      split = ",",
      paramLabel = "M",
      description = "sc, tso, arm or java. Default: all four.")
  List<Model> models = new ArrayList<>();

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description =
          "How often each thread comes. Default: twice with two threads, otherwise once; for your"
              + " own class, more if time allows.")
  @Nullable Integer rounds;

  @Option(
      names = "--budget",
      paramLabel = "TIME",
      description = "Wall-clock time for the whole command. Default: 30s a subject, up to 4m.")
  @Nullable Duration budget;

  @Option(
      names = "--timeouts",
      paramLabel = "WHICH",
      description =
          "short or any: the timeouts that may end, while another thread could run, in a"
              + " violation. Default: short, which is under a second.")
  Request.Timeouts timeouts = Request.Timeouts.SHORT;

  @Option(
      names = "--races",
      paramLabel = "WHAT",
      description =
          "ignore, warn or fail: what a data race counts as. Default: warn for a program, and"
              + " otherwise ignore.")
  Request.@Nullable Races races;

  @Option(
      names = "--schedules",
      paramLabel = "N",
      description =
          "Pass as soon as the search finishes, or N whole executions have shown no fault, which is"
              + " no proof. Default: the search must finish.")
  @Nullable Integer schedules;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Chooses the sequence of sampled executions. Default: 0.")
  long seed;

  @Option(
      names = "--without",
      split = ",",
      paramLabel = "NAME",
      description =
          "Turn off these reductions, such as symmetry, to check a verdict. An unknown name lists"
              + " them all.")
  List<String> without = new ArrayList<>();

  @Option(
      names = "--replay",
      paramLabel = "STRING",
      description = "Run just the execution of a program that printed this string.")
  @Nullable String replay;

  @Option(names = "--fail-fast", description = "Stop at the first violation.")
  boolean failFast;

  @Override
  ExitCode execute() {
    if (rounds != null && (rounds < 1 || rounds > MAX_ROUNDS)) {
      throw new BadInputException("--rounds must be from 1 to " + MAX_ROUNDS + ", not " + rounds);
    }
    Request search = search();
    if (modes.listed(targets, progress())) {
      return ExitCode.STOOD;
    }
    Selection selection = modes.select(targets, false);
    List<Experiment> experiments = selection.experiments(false, progress());
    OutputFolder folder = output(false);
    Recorder recorder = record(folder, modes.shard);
    recorder.omit(targets.omissions());
    recorder.describe(selection.subjects());
    Duration total =
        budget != null
            ? budget
            : Duration.ofSeconds(30L * Math.min(8, selection.subjects().size()));
    new ExploreJob(recorder, new ExploreJob.Options(search, selection.threads() > 0))
        .run(
            experiments,
            models.isEmpty() ? List.of(Model.values()) : models.stream().distinct().toList(),
            remaining(total));
    return conclude(recorder, folder);
  }

  private Request search() {
    Request.Sampling sampling = Request.Sampling.USUAL.withSeed(seed);
    Request search =
        Request.USUAL
            .withRounds(rounds == null ? 0 : rounds)
            .with(failFast ? Request.Goal.FIRST_VIOLATION : Request.Goal.EVERY_CLAIM)
            .with(timeouts)
            .withRaces(races)
            .withoutNamed(without)
            .with(schedules == null ? sampling : sampling.withSchedules(schedules));
    return replay == null ? search : search.replaying(Replay.parse(replay));
  }
}
