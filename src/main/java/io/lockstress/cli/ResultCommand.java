package io.lockstress.cli;

import static java.util.Objects.requireNonNull;

import io.lockstress.jobs.Budget;
import io.lockstress.jobs.Recorder;
import io.lockstress.remote.RemoteRun;
import io.lockstress.report.ConsoleReport;
import io.lockstress.report.ConsoleStyle;
import io.lockstress.report.OutputFolder;
import io.lockstress.report.Phrases;
import io.lockstress.report.Results;
import io.lockstress.results.ExitCode;
import io.lockstress.results.ResultsFile;
import io.lockstress.results.Run;
import io.lockstress.results.Shard;
import io.lockstress.results.ShellWords;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command that puts results in a folder. */
abstract class ResultCommand implements Callable<Integer> {
  @Spec @Nullable CommandSpec spec;

  @Option(
      names = {"--out", "-r"},
      paramLabel = "DIR",
      order = 100,
      description = "Where results go. Default: a new folder under results/.")
  @Nullable Path out;

  @Option(
      names = {"-v", "--verbose", "-vv", "-vvv"},
      order = 101,
      description = "Print each check as it ends, every fault in full, and all bounds.")
  boolean verbose;

  private final long startNanos = System.nanoTime();
  private @Nullable ConsoleProgress progress;

  private @Nullable OutputFolder output;

  abstract ExitCode execute();

  @Override
  public final Integer call() {
    try {
      return execute().or(tellWhatWasNotWritten()).code();
    } finally {
      if (output != null) {
        output.close();
      }
    }
  }

  private ExitCode tellWhatWasNotWritten() {
    if (output == null || output.failures().isEmpty()) {
      return ExitCode.STOOD;
    }
    warn("What is printed above stands, but not all of it was saved.");
    output.failures().forEach(failure -> warn("  " + failure));
    return ExitCode.BAD_INPUT;
  }

  final void warn(String text) {
    progress().clear();
    console().flush();
    errors().println(Phrases.printable(text));
  }

  /** Takes the folder of {@code --out} for the rest of the command. */
  final OutputFolder output(boolean resumed) {
    output =
        resumed
            ? OutputFolder.existing(requireNonNull(out), this::warn)
            : OutputFolder.create(out, this::warn);
    return output;
  }

  static Consumer<Run> storeIn(OutputFolder folder) {
    Consumer<Run> writer = ResultsFile.writerOf(folder.resultsFile());
    return run -> folder.write(ResultsFile.NAME, file -> writer.accept(run));
  }

  final void pointToReport(OutputFolder folder) {
    folder.report().ifPresent(page -> console().println("Report: " + page));
  }

  final PrintWriter console() {
    return requireNonNull(spec).commandLine().getOut();
  }

  final PrintWriter errors() {
    return requireNonNull(spec).commandLine().getErr();
  }

  final ConsoleProgress progress() {
    if (progress == null) {
      progress = new ConsoleProgress(console(), ConsoleProgress.isTerminal(), verbose);
    }
    return progress;
  }

  /** What is left of a budget that began with the command, less a little for writing the report. */
  final Budget remaining(Duration total) {
    Duration forReport = Budget.min(total.dividedBy(25), Duration.ofSeconds(5));
    return new Budget(
        Budget.max(
            total.dividedBy(2), total.minusNanos(System.nanoTime() - startNanos).minus(forReport)));
  }

  final Recorder record(OutputFolder folder, Shard shard) {
    String command =
        "lockstress "
            + ShellWords.join(
                requireNonNull(spec).root().commandLine().getParseResult().originalArgs());
    return Recorder.start(command, shard, storeIn(folder), progress());
  }

  final ConsoleStyle style() {
    return new ConsoleStyle(
        verbose,
        ConsoleProgress.wantsColour(ConsoleProgress.isTerminal(), System.getenv("NO_COLOR")),
        System.getProperty("lockstress.command", "lockstress"),
        new TypedQuestion(requireNonNull(spec), output));
  }

  final ExitCode conclude(Recorder recorder, OutputFolder folder) {
    return conclude(
        recorder,
        folder,
        // On a remote host, the paths in a suggested command would mean nothing to the user.
        results ->
            ConsoleReport.of(
                results,
                style(),
                Boolean.getBoolean(RemoteRun.TETHER) || !folder.has(ResultsFile.NAME)
                    ? null
                    : folder.resolve("")));
  }

  /** Ends a run: prints what it found, writes its reports, and says where they are. */
  final ExitCode conclude(
      Recorder recorder, OutputFolder folder, Function<Results, String> summary) {
    Results results = new Results(List.of(recorder.finish()));
    progress().clear();
    console().print(summary.apply(results));
    console().flush();
    folder.writeReports(results, null);
    pointToReport(folder);
    return results.exitCode();
  }
}
