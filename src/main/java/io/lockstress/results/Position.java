package io.lockstress.results;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a thread is when it cannot finish.
 *
 * @param source its innermost line that is the user's, or empty
 * @param call the library's method that it is in, or empty
 * @param stack the user's calls that it is in, the innermost first, if a real JVM gave them
 */
public record Position(
    String thread,
    State state,
    String source,
    String call,
    List<Frame> stack,
    @Nullable Awaited awaited) {

  public static Position of(String thread, State state, String source) {
    return new Position(thread, state, source, "", List.of(), null);
  }

  /** What it is doing. */
  public enum State {
    WAITS,
    SPINS,
    FINISHED,
    /** It is between rounds or calls, and need not come back. */
    AWAY;

    @Override
    public String toString() {
      return Names.of(this);
    }
  }

  /**
   * What it waits for.
   *
   * @param holder the thread that has it
   */
  public record Awaited(Kind kind, String name, String holder) {
    /** A class is held by the thread that is initialising it. */
    public enum Kind {
      LOCK,
      CLASS;

      @Override
      public String toString() {
        return Names.of(this);
      }
    }
  }
}
