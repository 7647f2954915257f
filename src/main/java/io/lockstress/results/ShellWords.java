package io.lockstress.results;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.util.List;
import java.util.regex.Pattern;

/** Writes arguments as a command that a shell splits back into the same arguments. */
public final class ShellWords {
  private static final boolean WINDOWS = File.separatorChar == '\\';

  /** What this platform's shell takes around a word that has no quote in it. */
  public static final String QUOTE = WINDOWS ? "\"" : "'";

  private static final Pattern PLAIN = Pattern.compile("[\\w@%+=:,./-]+");

  private ShellWords() {}

  /** For the shell of this platform. */
  public static String join(List<String> arguments) {
    return WINDOWS ? forWindows(arguments) : forPosix(arguments);
  }

  public static String forPosix(List<String> arguments) {
    return arguments.stream().map(ShellWords::quote).collect(joining(" "));
  }

  /**
   * As the C runtime splits it. Inside the quotes, cmd.exe and PowerShell leave separators alone.
   */
  public static String forWindows(List<String> arguments) {
    return arguments.stream()
        .map(
            argument ->
                argument.matches("[\\w+=:./\\\\-]+")
                    ? argument
                    : '"'
                        + argument.replaceAll("(\\\\+)(?=\"|$)", "$1$1").replace("\"", "\"\"")
                        + '"')
        .collect(joining(" "));
  }

  public static String quote(String argument) {
    return PLAIN.matcher(argument).matches()
        ? argument
        : "'" + argument.replace("'", "'\\''") + "'";
  }
}
