package io.lockstress.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lockstress.jobs.Recorder;
import io.lockstress.jobs.Selection;
import io.lockstress.report.OutputFolder;
import io.lockstress.report.Phrases;
import io.lockstress.report.Results;
import io.lockstress.report.StoredRuns;
import io.lockstress.report.TextReport;
import io.lockstress.reproduce.Assembly;
import io.lockstress.reproduce.Export;
import io.lockstress.reproduce.Reproduction;
import io.lockstress.reproduce.StoredFindings;
import io.lockstress.results.BadInputException;
import io.lockstress.results.ExitCode;
import io.lockstress.results.Finding;
import io.lockstress.results.Machine;
import io.lockstress.results.Model;
import io.lockstress.results.Shard;
import io.lockstress.results.SubjectInfo;
import io.lockstress.stress.Jvm;
import io.lockstress.subject.Experiment;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Scanner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "reproduce",
    description = {
      "Show a stored finding again: sample with the same flags, mode and noise, or replay a model's"
          + " trace.",
      "Exits 1 if a violation shows again, 0 if another finding does, and 3 if it does not show."
    },
    footer = {
      "",
      "Example:",
      "  lockstress reproduce results/reference peterson --mode acq-rel --export peterson-bug"
    })
final class ReproduceCommand extends ResultCommand {
  @Parameters(index = "0", paramLabel = "DIR", description = "A stored run.")
  Path folder = Path.of("");

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FINDING",
      description =
          "A finding's id, or a subject's. Default: the first violation, or else the first"
              + " finding.")
  String wanted = "";

  @Option(names = "--mode", paramLabel = "M", description = "Choose among findings in this mode.")
  String mode = "";

  @Option(names = "--model", paramLabel = "M", description = "Choose among this model's findings.")
  @Nullable Model model;

  @Option(names = "--list", description = "Only list the findings.")
  boolean list;

  @Option(
      names = "--export",
      arity = "0..1",
      fallbackValue = "repro",
      paramLabel = "DIR",
      description = "Write a Maven project for stock jcstress, instead of running.")
  @Nullable Path export;

  @Option(
      names = "--source",
      paramLabel = "TARGET",
      description = "Where the subject is now, if it has moved.")
  @Nullable String source;

  @Option(
      names = "--jvm",
      paramLabel = "HOME",
      description =
          "The JDK to sample or compile on. Default: the installed one most like the stored one.")
  @Nullable Path jvm;

  @Option(
      names = "--asm",
      description =
          "Show the instructions that C2 makes of each shared access, instead of running.")
  boolean asm;

  @Option(
      names = "--against",
      paramLabel = "M",
      description = "With --asm, the mode beside the finding's. Default: volatile, or else plain.")
  @Nullable String against;

  @Mixin JvmFlagOptions forks = new JvmFlagOptions();

  @Option(names = "--step", description = "Wait for Enter after each step of a trace.")
  boolean step;

  @Option(names = "--budget", paramLabel = "TIME", description = "How long to try. Default: 1m.")
  Duration budget = Duration.ofMinutes(1);

  @Override
  ExitCode execute() {
    if (asm ? export != null : against != null) {
      throw new BadInputException(
          asm ? "Give --asm or --export, and not both" : "--against needs --asm");
    }
    StoredRuns stored = new StoredRuns(List.of(folder));
    Results results = stored.requireSome();
    stored.problems.forEach(problem -> errors().println(Phrases.printable(problem)));
    List<Finding> findings = new StoredFindings(folder, results).matching(wanted, mode, model);
    if (list) {
      findings.forEach(
          finding ->
              progress()
                  .notice(
                      finding.id()
                          + "  "
                          + finding.topic()
                          + " ["
                          + finding.check().setting()
                          + "] "
                          + finding.check().platform().label()));
      return ExitCode.STOOD;
    }
    Finding finding = findings.get(0);
    progress()
        .notice(
            "Finding "
                + finding.id()
                + ", "
                + finding.topic()
                + " on "
                + finding.check().platform().label()
                + (findings.size() > 1
                    ? " (the first of " + findings.size() + "; --list shows all)"
                    : ""));
    SubjectInfo then = results.subject(finding.check().subject());
    Experiment experiment =
        Reproduction.experimentOf(
            finding,
            StoredFindings.subjectNow(
                then,
                TargetOptions.parse(then.target()).resolver(export == null),
                source,
                progress()));
    if (asm) {
      return Assembly.show(
          finding,
          experiment,
          against == null ? null : Selection.modeFor(experiment.subject(), against),
          jvm != null ? Jvm.at(jvm) : Reproduction.closestJvm(finding.check().platform().jvm()),
          remaining(budget),
          progress());
    }
    if (export != null) {
      Export.write(finding, experiment, export);
      progress()
          .notice("Exported to " + export.toAbsolutePath() + ". Its README says how to run it.");
      return ExitCode.STOOD;
    }
    return again(results, finding, experiment);
  }

  private ExitCode again(Results results, Finding finding, Experiment experiment) {
    Jvm chosen = jvm == null ? null : Jvm.at(jvm);
    OutputFolder output = output(false);
    Recorder recorder = record(output, Shard.WHOLE);
    recorder.describe(List.of(experiment.subject()));
    Reproduction reproduction = new Reproduction(finding, experiment, recorder);
    Machine then = new StoredFindings(folder, results).machineOf(finding);
    Optional<Finding> shown =
        finding.check().search() != null
            ? reproduction.replay(remaining(budget))
            : reproduction.sample(then, chosen, forks.flags(), remaining(budget));
    shown.ifPresent(fault -> print(TextReport.of(fault)));
    boolean same =
        shown.isPresent()
            && Objects.equals(shown.get().verdict().trace(), finding.verdict().trace());
    conclude(
        recorder,
        output,
        unused ->
            shown.isEmpty()
                ? "Not reproduced.\n"
                : same ? "Reproduced.\n" : "Reproduced, by another trace than the stored one.\n");
    return shown
        .map(fault -> fault.isViolation() ? ExitCode.VIOLATED : ExitCode.STOOD)
        .orElse(ExitCode.UNDECIDED);
  }

  private void print(String text) {
    Scanner keys = new Scanner(System.in, UTF_8);
    for (String line : text.lines().toList()) {
      progress().notice(line);
      if (step && line.matches("\\s*\\d+ \\|.*") && keys.hasNextLine()) {
        keys.nextLine();
      }
    }
  }
}
