package io.lockstress.vm;

import static java.util.Objects.requireNonNull;

import io.lockstress.results.Cause;
import io.lockstress.results.Position;
import io.lockstress.results.Thrown;
import org.jspecify.annotations.Nullable;

/**
 * Why a thread runs no further.
 *
 * @param value what it returned or threw
 * @param thrown for {@link Kind#THREW}
 * @param stuck for {@link Kind#STUCK}, whether it spins or waits
 * @param gap for {@link Kind#UNSUPPORTED}
 * @param source the user's line at which it is stuck, or empty
 */
public record Ending(
    Kind kind,
    Object value,
    @Nullable Thrown thrown,
    Position.@Nullable State stuck,
    Cause.@Nullable Unsupported gap,
    String source) {
  /** The ways to end. */
  public enum Kind {
    RETURNED,
    THREW,
    /** It ended the JVM, with the status as its value. */
    EXITED,
    /** It spins or waits on memory that no other thread writes. */
    STUCK,
    /** It reached code or a limit that the explorer cannot go past. */
    UNSUPPORTED
  }

  static Ending returning(Object value) {
    return new Ending(Kind.RETURNED, value, null, null, null, "");
  }

  public static Ending exiting(int status) {
    return new Ending(Kind.EXITED, status, null, null, null, "");
  }

  public static Ending throwing(Thrown thrown, Object value) {
    return new Ending(Kind.THREW, value, thrown, null, null, "");
  }

  static Ending stuck(Position.State how) {
    return new Ending(Kind.STUCK, Values.NOTHING, null, how, null, "");
  }

  public static Ending unsupported(Cause.Unsupported gap) {
    return new Ending(Kind.UNSUPPORTED, Values.NOTHING, null, null, gap, "");
  }

  /** The same at a line of the user's. */
  Ending at(String line) {
    return new Ending(kind, value, thrown, stuck, gap, line);
  }

  /**
   * What an initialiser that ran alone, and ended so, means for the thread that needs its class.
   */
  Ending whileInitialising(Klass type) {
    Cause.Unsupported inner = asObstacle();
    return unsupported(
        inner.initialising().isEmpty()
            ? new Cause.Unsupported(
                inner.what(), inner.source(), type.toString(), inner.libraries())
            : inner);
  }

  /** What stands in the way, where the code had to return and did not. */
  public Cause.Unsupported asObstacle() {
    if (thrown != null) {
      return new Cause.Unsupported(thrown.telling().description(), thrown.telling().source(), "");
    }
    return gap != null
        ? gap
        : new Cause.Unsupported(
            stuck == null ? "it calls System.exit" : "it " + stuck + " for ever", source, "");
  }

  /** Where a stuck thread is. */
  public Position positionOf(String thread) {
    return Position.of(thread, requireNonNull(stuck), source);
  }

  /** For the message of an exception, where there is no result to hold the values. */
  public String detail() {
    Cause.Unsupported obstacle = asObstacle();
    return obstacle.what() + (obstacle.source().isEmpty() ? "" : " at " + obstacle.source());
  }
}
