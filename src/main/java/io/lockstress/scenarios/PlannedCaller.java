package io.lockstress.scenarios;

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
    return row + SEPARATOR + results();
  }
}
