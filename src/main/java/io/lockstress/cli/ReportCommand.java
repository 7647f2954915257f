package io.lockstress.cli;

import io.lockstress.report.Merger;
import io.lockstress.report.OutputFolder;
import io.lockstress.report.Phrases;
import io.lockstress.results.ExitCode;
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
    Merger merger = new Merger(folders, baseline);
    merger.problems().forEach(problem -> errors().println(Phrases.printable(problem)));
    OutputFolder folder = output(false);
    console().println(merger.summary());
    merger.writeTo(folder);
    pointToReport(folder);
    return merger.exitCode();
  }
}
