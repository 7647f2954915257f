package io.lockstress.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lockstress.explore.Request;
import io.lockstress.jobs.Preset;
import io.lockstress.remote.RemoteRun;
import io.lockstress.report.CauseText;
import io.lockstress.report.Phrases;
import io.lockstress.results.BadInputException;
import io.lockstress.results.Cause;
import io.lockstress.results.Durations;
import io.lockstress.results.ExitCode;
import io.lockstress.results.Model;
import io.lockstress.results.Names;
import io.lockstress.results.Shard;
import io.lockstress.stress.Jit;
import io.lockstress.subject.Resources;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.time.Duration;
import java.util.ServiceConfigurationError;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command line. */
@Command(
    name = "lockstress",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    sortOptions = false,
    usageHelpAutoWidth = false,
    usageHelpWidth = 100,
    description =
        "Stress-tests and model-checks locks and jcstress tests. A target is code, and runs with"
            + " your rights.",
    footer = {"", "Example:", "  lockstress run peterson"},
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:Every claim stood",
      "1:A claim was violated",
      "2:Bad usage or input",
      "3:Something could not be run or decided"
    },
    subcommands = {
      TourCommand.class,
      ListCommand.class,
      RunCommand.class,
      ExploreCommand.class,
      AdviseCommand.class,
      BenchCommand.class,
      NightlyCommand.class,
      RemoteCommand.class,
      ReportCommand.class,
      ReproduceCommand.class,
      CompletionCommand.class
    })
public final class Main {

  private static final int SECONDS_TO_SAVE = 20;

  /** The build copies it from the POM. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "Lockstress " + Resources.find("io/lockstress/version.txt").orElseThrow().strip()
      };
    }
  }

  private Main() {}

  public static void main(String[] arguments) {
    if (arguments.length > 0 && arguments[0].equals("explore")) {
      Preloader.start();
    }
    Thread worker = Thread.currentThread();
    CountDownLatch saved = new CountDownLatch(1);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> letFinish(worker, saved)));
    if (Boolean.getBoolean(RemoteRun.TETHER)) {
      Thread tether = new Thread(() -> interruptAtEndOfInput(worker));
      tether.setDaemon(true);
      tether.start();
    }
    int code = ExitCode.UNDECIDED.code();
    try {
      code =
          execute(
              new PrintWriter(System.out, true, UTF_8),
              new PrintWriter(System.err, true, UTF_8),
              arguments);
    } catch (LinkageError | VirtualMachineError | ServiceConfigurationError e) {
      // Left to the JVM, this would exit with 1, which means a violation.
      System.err.println(CauseText.of(Cause.OwnError.of(e)));
    } finally {
      saved.countDown();
    }
    System.exit(code);
  }

  static CommandLine commandLine() {
    CommandLine line = new CommandLine(new Main()).setExpandAtFiles(false);
    line.registerConverter(Duration.class, Durations::parse);
    line.registerConverter(Shard.class, Shard::parse);
    line.registerConverter(Jit.class, Jit::parse);
    line.registerConverter(Preset.class, text -> Names.parse(Preset.class, "preset", text));
    line.registerConverter(Model.class, text -> Names.parse(Model.class, "model", text));
    line.registerConverter(
        Request.Timeouts.class,
        text -> Names.parse(Request.Timeouts.class, "kind of timeout", text));
    line.registerConverter(
        Request.Races.class, text -> Names.parse(Request.Races.class, "value of --races", text));
    return line;
  }

  /** Runs a command in this JVM, and returns its exit code. */
  public static int execute(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine line = commandLine().setOut(out).setErr(err);
    line.setParameterExceptionHandler(
        (problem, unused) -> {
          err.println(
              Phrases.printable(
                  problem.getCause() instanceof BadInputException cause
                      ? String.valueOf(cause.getMessage())
                      : String.valueOf(problem.getMessage())));
          CommandLine.UnmatchedArgumentException.printSuggestions(problem, err);
          err.println(
              "See '" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
          return ExitCode.BAD_INPUT.code();
        });
    line.setExecutionExceptionHandler(
        (problem, command, parsed) -> {
          if (problem instanceof BadInputException || problem instanceof InvalidPathException) {
            err.println(Phrases.printable(String.valueOf(problem.getMessage())));
            return ExitCode.BAD_INPUT.code();
          }
          err.println(CauseText.of(Cause.OwnError.of(problem)));
          return ExitCode.UNDECIDED.code();
        });
    if (arguments.length == 0) {
      line.usage(err);
      return ExitCode.BAD_INPUT.code();
    }
    try {
      return line.execute(
          JcstressFlags.translate(
              arguments,
              option ->
                  line.getSubcommands().values().stream()
                      .anyMatch(command -> command.getCommandSpec().findOption(option) != null)));
    } catch (BadInputException foreign) {
      err.println(foreign.getMessage());
      return ExitCode.BAD_INPUT.code();
    }
  }

  /** On Ctrl-C the job ends its forks and writes its reports before the JVM goes. */
  private static void letFinish(Thread worker, CountDownLatch saved) {
    worker.interrupt();
    try {
      saved.await(SECONDS_TO_SAVE, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static void interruptAtEndOfInput(Thread worker) {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException closed) {
      // The same as its end.
    }
    worker.interrupt();
  }
}
