package io.lockstress.cli;

import io.lockstress.jobs.Budget;
import io.lockstress.jobs.Progress;
import io.lockstress.report.Phrases;
import io.lockstress.results.Check;
import java.io.Console;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A terminal gets one bar that is kept up to date. A pipe gets a line now and then, so that a CI
 * server sees that a long run is alive.
 */
final class ConsoleProgress implements Progress {
  private static final String CLEAR_LINE = "\r\u001b[K";
  private static final int WIDTH = 78;
  private static final int BAR = 20;

  /** A shorter run says nothing before its answers. */
  private static final Duration QUIET = Duration.ofMinutes(1);

  private final PrintWriter out;
  private final boolean terminal;
  private final boolean verbose;
  private final Budget quiet = new Budget(QUIET);
  private Budget untilNextLine = new Budget(QUIET);
  private long totalMillis = 1;
  private int filled;
  private int checks;

  ConsoleProgress(PrintWriter out, boolean terminal, boolean verbose) {
    this.out = out;
    this.terminal = terminal;
    this.verbose = verbose;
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

  /** The convention is that of no-color.org: any value but an empty one turns colour off. */
  static boolean wantsColour(boolean terminal, @Nullable String noColor) {
    return terminal && (noColor == null || noColor.isEmpty());
  }

  @Override
  public void notice(String text) {
    clear();
    out.println(Phrases.printable(text));
  }

  /** A part of a job has a smaller budget than the whole, so the bar only ever grows. */
  @Override
  public void working(String what, Duration left) {
    totalMillis = Math.max(totalMillis, left.toMillis());
    filled = Math.max(filled, (int) (BAR - BAR * left.toMillis() / totalMillis));
    String time = String.format(Locale.ROOT, "%d:%02d", left.toMinutes(), left.toSecondsPart());
    if (terminal) {
      String line =
          "["
              + "#".repeat(filled)
              + "-".repeat(BAR - filled)
              + "] "
              + time
              + " left | "
              + Phrases.printable(what);
      out.print(CLEAR_LINE + line.substring(0, Math.min(WIDTH, line.length())));
      out.flush();
    } else if (!verbose && untilNextLine.left().isZero()) {
      untilNextLine = new Budget(QUIET);
      notice(
          "So far " + Phrases.count(checks) + " checks have a result, and " + time + " is left.");
    }
  }

  @Override
  public void checked(Check check) {
    checks++;
    if (verbose || (check.hasViolation() && quiet.left().isZero())) {
      notice(Phrases.line(check));
    }
  }

  void clear() {
    if (terminal) {
      out.print(CLEAR_LINE);
    }
  }
}
