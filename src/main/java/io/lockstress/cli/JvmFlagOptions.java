package io.lockstress.cli;

import io.lockstress.stress.UsersFlags;
import java.util.ArrayList;
import java.util.List;
import java.util.Stack;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options that add flags to the forked JVMs. */
final class JvmFlagOptions {
  @Option(
      names = {"-jvmArgs", "--jvmArgs"},
      paramLabel = "FLAGS",
      parameterConsumer = NextWord.class,
      description =
          "Flags for the forks. As in jcstress, no compiler is then chosen for you, unless --jit"
              + " names one.")
  List<String> after = new ArrayList<>();

  @Option(
      names = {"-jvmArgsPrepend", "--jvmArgsPrepend"},
      paramLabel = "FLAGS",
      parameterConsumer = NextWord.class,
      description = "Flags for the forks, in front of those that Lockstress chooses.")
  List<String> before = new ArrayList<>();

  UsersFlags flags() {
    return new UsersFlags(UsersFlags.split(before), UsersFlags.split(after));
  }

  /** A flag such as -verbose:gc would otherwise be read as options of ours. */
  static final class NextWord implements IParameterConsumer {
    @Override
    @SuppressWarnings("JdkObsolete") // The interface has a Stack.
    public void consumeParameters(Stack<String> words, ArgSpec option, CommandSpec command) {
      if (words.isEmpty()) {
        throw new ParameterException(
            command.commandLine(), "The flags are missing after -jvmArgs or -jvmArgsPrepend");
      }
      option.<List<String>>getValue().add(words.pop());
    }
  }
}
