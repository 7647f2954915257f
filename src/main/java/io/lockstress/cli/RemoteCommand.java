package io.lockstress.cli;

import io.lockstress.remote.RemoteRun;
import io.lockstress.remote.Ssh;
import io.lockstress.report.OutputFolder;
import io.lockstress.report.Results;
import io.lockstress.results.AtomicFiles;
import io.lockstress.results.BadInputException;
import io.lockstress.results.ExitCode;
import io.lockstress.results.ResultsFile;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "remote",
    description = {
      "Copy this jar to a host over ssh, run a command there, and bring the results back.",
      "The host needs a POSIX shell and JDK 17 or later. Files that the command names are copied"
          + " too."
    },
    footer = {
      "",
      "Example:",
      "  lockstress remote pi@raspberrypi --out results/pi -- run peterson --budget 1m"
    })
final class RemoteCommand extends ResultCommand {

  @Parameters(index = "0", paramLabel = "HOST", description = "As ssh takes it.")
  String host = "";

  @Parameters(
      index = "1..*",
      paramLabel = "COMMAND",
      description =
          "After --: run, explore, nightly, bench or tour, with its arguments. Default: run.")
  List<String> command = new ArrayList<>();

  @Option(
      names = {"-o", "--ssh-option"},
      paramLabel = "OPTION",
      description = "Passed to ssh -o, such as Port=2222. Can be repeated.")
  List<String> sshOptions = new ArrayList<>();

  @Option(
      names = "--java",
      paramLabel = "PATH",
      description = "The java command on the host. Default: java.")
  String java = "java";

  @Override
  ExitCode execute() {
    List<String> words = command.isEmpty() ? List.of("run") : command;
    if (!RemoteRun.COMMANDS.contains(words.get(0))
        || words.contains("--out")
        || words.contains("-r")) {
      throw new BadInputException(
          "After the host and --, give one of "
              + String.join(", ", RemoteRun.COMMANDS)
              + ". Put --out before the --");
    }
    Ssh ssh = new Ssh(host, sshOptions);
    OutputFolder folder = output(false);
    int code =
        new RemoteRun(ssh, progress())
            .run(
                java,
                words,
                results ->
                    folder.write(ResultsFile.NAME, file -> AtomicFiles.write(file, results)));
    // A disk that is full, here or there, must not hide a violation that the host has printed.
    ExitCode printed = code == ExitCode.VIOLATED.code() ? ExitCode.VIOLATED : ExitCode.STOOD;
    if (!folder.failures().isEmpty()) {
      return printed;
    }
    if (!folder.has(ResultsFile.NAME)) {
      throw new BadInputException(
          "The run on " + host + " ended with code " + code + ", and left no results");
    }
    Results results = new Results(ResultsFile.read(folder.resultsFile()));
    folder.writeReports(results, null);
    pointToReport(folder);
    return results.exitCode().or(printed);
  }
}
