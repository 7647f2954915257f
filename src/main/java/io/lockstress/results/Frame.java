package io.lockstress.results;

import static java.util.Objects.requireNonNullElse;

/**
 * One line of a stack.
 *
 * @param file empty if the class does not say
 * @param line negative if the class does not say
 * @param users whether the code is the subject's own, and not the JDK's or the harness's
 */
public record Frame(String className, String method, String file, int line, boolean users) {
  public static Frame of(StackTraceElement element, boolean users) {
    return new Frame(
        element.getClassName(),
        element.getMethodName(),
        requireNonNullElse(element.getFileName(), ""),
        element.getLineNumber(),
        users);
  }

  /** Such as {@code Queue.java:12}. */
  public String source() {
    return file.isEmpty() || line < 0 ? file : file + ":" + line;
  }
}
