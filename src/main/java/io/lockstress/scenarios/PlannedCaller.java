package io.lockstress.scenarios;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Takes its calls from a table of scenarios, so that one test samples many. A scenario is a row of
 * parts: the earlier calls, each thread's, and the later ones. A call is one character.
 */
public abstract class PlannedCaller extends RecordingCaller {
  /** The most calls in a part. */
  public static final int WIDTH = 3;

  /** Fills a part. The character after it is call 0. */
  public static final char NO_CALL = ' ';

  /** So many tests in a row have the same scenario, which keeps the threads in step. */
  private static final int RUN = 128;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Known(int row, @Nullable Object[] results, String outcome) {}

  /** Writing an outcome takes longer than a sample does, so recent ones are kept by their hash. */
  private static final @Nullable Known[] KNOWN = new Known[1 << 12];

  /** Threads race on it, which does no harm. */
  private static int made;

  private final String table;
  private final int row;
  private final int start;

  PlannedCaller(String table, int parts) {
    super(parts * WIDTH);
    this.table = table;
    row = nextRow(table.length() / (parts * WIDTH));
    start = row * parts * WIDTH;
  }

  private static int nextRow(int rows) {
    return (made++ & Integer.MAX_VALUE) / RUN % rows;
  }

  protected abstract void call(int number, int holder, int place);

  final void play(int part, int holder) {
    int end = (part + 1) * WIDTH;
    for (int place = part * WIDTH; place < end && table.charAt(start + place) != NO_CALL; place++) {
      call(table.charAt(start + place) - NO_CALL - 1, holder, place);
    }
  }

  final String outcome() {
    int hash = row;
    for (Object result : results) {
      if (result instanceof Integer
          || result instanceof Long
          || result instanceof Boolean
          || result instanceof Enum<?>) {
        hash = 31 * hash + result.hashCode();
      } else if (result != null) {
        return row + SEPARATOR + results();
      }
    }
    Known known = KNOWN[hash & (KNOWN.length - 1)];
    if (known == null || known.row != row || !Arrays.equals(known.results, results)) {
      known = new Known(row, results, row + SEPARATOR + results());
      KNOWN[hash & (KNOWN.length - 1)] = known;
    }
    return known.outcome;
  }
}
