package io.lockstress.subject;

import io.lockstress.results.BadInputException;
import io.lockstress.results.Model;
import io.lockstress.results.Names;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a catalog entry says of one claim.
 *
 * @param rarely whether sampling cannot be counted on to show it
 * @param fromThreads the fewest threads with which it fails
 * @param from the strongest model in which it fails
 */
public record Expectation(boolean fails, boolean rarely, int fromThreads, Model from) {
  public static final Expectation HOLDS = new Expectation(false, false, 0, Model.SC);
  private static final Pattern FAILS =
      Pattern.compile("fails(?: rarely)?(?: from ([2-4]) threads)?(?: on (tso|arm|java))?");

  static Expectation parse(String given) {
    String text = given.strip().toLowerCase(Locale.ROOT).replaceAll("\\s+", " ");
    if (text.equals("holds")) {
      return HOLDS;
    }
    Matcher parts = FAILS.matcher(text);
    if (!parts.matches()) {
      throw new BadInputException(
          "'"
              + given
              + "' is no expectation. Write holds, fails, fails rarely, fails from 3 threads, or"
              + " fails on arm");
    }
    return new Expectation(
        true,
        text.contains("rarely"),
        parts.group(1) == null ? 0 : Integer.parseInt(parts.group(1)),
        parts.group(2) == null ? Model.SC : Names.parse(Model.class, "model", parts.group(2)));
  }

  /** A fault that needs a weak model comes from the accesses as they are written. */
  public boolean failsWith(int threads, Mode mode, Model model) {
    return fails
        && threads >= fromThreads
        && model.compareTo(from) >= 0
        && (from == Model.SC || mode.equals(Mode.AS_WRITTEN));
  }

  @Override
  public String toString() {
    return !fails
        ? "holds"
        : "fails"
            + (rarely ? " rarely" : "")
            + (fromThreads > 0 ? " from " + fromThreads + " threads" : "")
            + (from == Model.SC ? "" : " on " + from);
  }
}
