package io.lockstress.remote;

import io.lockstress.results.BadInputException;
import io.lockstress.results.ShellWords;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs commands on a host through the system's {@code ssh}, which brings the user's keys and
 * config.
 */
public final class Ssh {
  /** The exit code with which ssh says that the connection failed. */
  static final int UNREACHABLE = 255;

  private final String host;
  private final List<String> options;

  /** Each option is what would follow {@code -o}. */
  public Ssh(String host, List<String> options) {
    if (host.isBlank() || host.startsWith("-")) {
      throw new BadInputException("'" + host + "' is not a host name");
    }
    this.host = host;
    this.options = options;
  }

  String host() {
    return host;
  }

  /** Starts a POSIX script whose arguments arrive unchanged, whatever the login shell. */
  Process start(String script, List<String> arguments, ProcessBuilder.Redirect input)
      throws IOException {
    List<String> command = new ArrayList<>(List.of("ssh"));
    options.forEach(option -> command.addAll(List.of("-o", option)));
    command.addAll(
        List.of("-o", "ConnectTimeout=20", "-o", "ServerAliveInterval=15", "-T", "--", host));
    command.add(
        ShellWords.forPosix(
            Stream.concat(Stream.of("sh", "-c", script, "sh"), arguments.stream()).toList()));
    return new ProcessBuilder(command)
        .redirectInput(input)
        .redirectError(ProcessBuilder.Redirect.INHERIT)
        .start();
  }

  /** Runs a script to its end, with a file or nothing as its input, and returns its output. */
  byte[] call(String script, List<String> arguments, @Nullable Path input) throws IOException {
    Process process =
        start(
            script,
            arguments,
            input == null
                ? ProcessBuilder.Redirect.PIPE
                : ProcessBuilder.Redirect.from(input.toFile()));
    process.getOutputStream().close();
    byte[] output = process.getInputStream().readAllBytes();
    int code = process.onExit().join().exitValue();
    if (code != 0) {
      throw new IOException(
          code == UNREACHABLE ? "ssh cannot reach it" : "'" + script + "' ended with code " + code);
    }
    return output;
  }
}
