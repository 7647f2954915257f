package io.lockstress.cli;

import io.lockstress.jobs.Progress;
import io.lockstress.report.Words;
import io.lockstress.results.Check;
import java.io.Console;
import java.io.PrintWriter;
import java.time.Duration;

/** A terminal gets one line that is kept up to date; a pipe gets a plain line for each check. */
final class ConsoleProgress implements Progress {
  private static final String CLEAR_LINE = "\r\u001b[K";
  private static final int WIDTH = 78;

  private final PrintWriter out;
  private final boolean terminal;
  private int checks;

  ConsoleProgress(PrintWriter out, boolean terminal) {
    this.out = out;
    this.terminal = terminal;
  }

  /** JDK 22 to 24 have a console even for a pipe, and a method to ask it. */
  @SuppressWarnings("SystemConsoleNull")
  static boolean isTerminal() {
    Console console = System.console();
    try {
      return console != null
          && !"dumb".equals(System.getenv("TERM"))
          && (Runtime.version().feature() < 22
              || (Boolean) Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }

  @Override
  public void notice(String text) {
    clear();
    out.println(Words.printable(text));
  }

  @Override
  public void working(String what, Duration left) {
    if (terminal) {
      String line =
          String.format(
              "%d:%02d left, %d done | %s",
              left.toMinutes(), left.toSecondsPart(), checks, Words.printable(what));
      out.print(CLEAR_LINE + line.substring(0, Math.min(WIDTH, line.length())));
      out.flush();
    }
  }

  @Override
  public void checked(Check check) {
    checks++;
    if (!terminal || check.hasViolation()) {
      notice(Words.line(check));
    }
  }

  void clear() {
    if (terminal) {
      out.print(CLEAR_LINE);
    }
  }
}
