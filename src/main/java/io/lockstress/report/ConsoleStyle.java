package io.lockstress.report;

import java.util.List;

/**
 * How results are printed.
 *
 * @param program how the user starts Lockstress, for the commands that are suggested
 */
public record ConsoleStyle(boolean verbose, boolean colour, String program, Question question) {

  public static final ConsoleStyle PLAIN =
      new ConsoleStyle(false, false, "lockstress", verb -> List.of());

  String paint(Status status, String text) {
    return paint(
        switch (status) {
          case BROKEN -> "1;31";
          case UNDECIDED, WARNING -> "1;33";
          case LESSON, WEAKENED -> "1;36";
          case CLEAN -> "1;32";
        },
        text);
  }

  String bold(String text) {
    return paint("1", text);
  }

  private String paint(String code, String text) {
    return colour ? "\u001b[" + code + "m" + text + "\u001b[0m" : text;
  }
}
