package io.lockstress.vm;

/**
 * Why a thread runs no further.
 *
 * @param value what it returned or threw
 */
public record Ending(Kind kind, String detail, Object value) {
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

  static Ending of(Kind kind, String detail) {
    return new Ending(kind, detail, Values.NOTHING);
  }
}
