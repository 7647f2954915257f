package io.lockstress.cli;

import static java.util.Objects.requireNonNull;

import io.lockstress.results.ExitCode;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    description = "Print a completion script for bash and zsh.",
    footer = {"", "Example:", "  source <(lockstress completion)"})
final class CompletionCommand implements Callable<Integer> {
  @Spec @Nullable CommandSpec spec;

  @Override
  public Integer call() {
    CommandLine root = requireNonNull(spec).root().commandLine();
    root.getOut().println(AutoComplete.bash("lockstress", root));
    return ExitCode.STOOD.code();
  }
}
