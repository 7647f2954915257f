package io.lockstress.report;

import java.util.List;

/** What the user asked for on the command line, so that a suggested command asks the same. */
public interface Question {
  /**
   * The options that were given, that shaped the question and that this command takes too. They
   * leave out the budget, and all that a subject's own target says.
   */
  List<String> optionsFor(String verb);

  /** Whether the forks were given system properties, which no option of {@code explore} sets. */
  default boolean setsProperties() {
    return false;
  }

  /** A subject's target, with a short stand-in for a long class path. */
  default List<String> shortened(List<String> target) {
    return target;
  }
}
