package io.lockstress.results;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An exception, with its stack and its causes.
 *
 * @param type the name of its class
 * @param description what its {@code toString} gives
 * @param stack the innermost call first
 */
public record Thrown(String type, String description, List<Frame> stack, @Nullable Thrown cause) {
  /** A chain of causes can be a loop. */
  public static final int MAX_CAUSES = 32;

  public static Thrown of(Throwable thrown, Predicate<StackTraceElement> isUsers) {
    return of(thrown, isUsers, MAX_CAUSES);
  }

  private static Thrown of(Throwable thrown, Predicate<StackTraceElement> isUsers, int causes) {
    Throwable cause = thrown.getCause();
    return new Thrown(
        thrown.getClass().getName(),
        String.valueOf(thrown),
        Stream.of(thrown.getStackTrace()).map(at -> Frame.of(at, isUsers.test(at))).toList(),
        cause == null || causes == 0 ? null : of(cause, isUsers, causes - 1));
  }

  /** Itself, and then each of its causes. */
  public Stream<Thrown> chain() {
    return Stream.concat(Stream.of(this), cause == null ? Stream.empty() : cause.chain());
  }

  /** The first of the chain that has a message, or else the last. It says most in one line. */
  public Thrown telling() {
    return cause != null && description.equals(type) ? cause.telling() : this;
  }

  /** The innermost line that is the user's, or empty. */
  public String source() {
    return stack.stream().filter(Frame::users).map(Frame::source).findFirst().orElse("");
  }
}
