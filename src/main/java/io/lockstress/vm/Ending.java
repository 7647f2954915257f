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

  static Ending returning(Object value) {
    return new Ending(Kind.RETURNED, "", value);
  }

  public static Ending exiting(int status) {
    return new Ending(Kind.EXITED, "it calls System.exit", status);
  }

  static Ending of(Kind kind, String detail) {
    return new Ending(kind, detail, Values.NOTHING);
  }

  /** The same at a line of the user's, unless it has its place already. */
  Ending at(String source) {
    boolean placed = source.isEmpty() || detail.contains(", while initialising ");
    return placed ? this : of(kind, detail + " at " + source);
  }

  /**
   * What an initialiser that ran alone, and ended so, means for the thread that needs its class.
   */
  Ending whileInitialising(Klass type) {
    return of(
        Kind.UNSUPPORTED,
        detail.contains(", while initialising ")
            ? detail
            : detail + ", while initialising " + type);
  }
}
