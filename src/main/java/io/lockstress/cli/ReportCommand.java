package io.lockstress.cli;

import static java.util.stream.Collectors.joining;

import io.lockstress.report.Comparison;
import io.lockstress.report.OutputFolder;
import io.lockstress.report.Results;
import io.lockstress.report.TextReport;
import io.lockstress.report.Words;
import io.lockstress.results.AtomicFiles;
import io.lockstress.results.ExitCode;
import io.lockstress.results.ResultsFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description = "Merge stored runs, shards, JVMs and architectures into one report.",
    footer = {"", "Example:", "  lockstress report results/tonight --baseline results/reference"})
final class ReportCommand extends ResultCommand {
  @Parameters(
      paramLabel = "DIR",
      arity = "1..*",
      description = "A run's folder, its results.json, or a folder of runs.")
  List<Path> folders = new ArrayList<>();

  @Option(
      names = "--baseline",
      paramLabel = "DIR",
      description = "Show what changed since these results, and exit 1 only on a new violation.")
  @Nullable Path baseline;

  @Override
  ExitCode execute() {
    StoredRuns stored = new StoredRuns(folders);
    Results results = stored.requireSome();
    List<String> problems = new ArrayList<>(stored.problems);
    Comparison comparison = null;
    if (baseline != null) {
      StoredRuns before = new StoredRuns(List.of(baseline));
      problems.addAll(before.problems);
      comparison = before.runs.isEmpty() ? null : Comparison.of(before.requireSome(), results);
    }
    problems.forEach(problem -> errors().println(Words.printable(problem)));
    OutputFolder folder = OutputFolder.create(out);
    ResultsFile.write(folder.resultsFile(), results.runs());
    String summary =
        problems.stream()
                .map(problem -> "Not read: " + Words.printable(problem) + "\n")
                .collect(joining())
            + TextReport.summary(results, comparison);
    // Indented, it is one block of code in Markdown, where a subject's text is never markup.
    AtomicFiles.write(folder.resolve("summary.md"), "## Lockstress\n\n" + summary.indent(4));
    console().print(summary);
    console().println("\nReport: " + folder.writeReports(results, comparison));
    return exitCode(results, comparison)
        .or(problems.isEmpty() ? ExitCode.STOOD : ExitCode.BAD_INPUT)
        .or(results.missingShards().isEmpty() ? ExitCode.STOOD : ExitCode.UNDECIDED);
  }

  private static ExitCode exitCode(Results results, @Nullable Comparison comparison) {
    if (comparison == null) {
      return results.exitCode();
    }
    return !comparison.newViolations().isEmpty()
        ? ExitCode.VIOLATED
        : results.isIncomplete() ? ExitCode.UNDECIDED : ExitCode.STOOD;
  }
}
