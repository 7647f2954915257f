package io.lockstress.subject;

import io.lockstress.results.Claim;

/**
 * A jcstress test to run on a subject, and the claims that its failures count against.
 *
 * @param threads the thread count that the subject is told
 * @param capacity how many threads may be inside, or how many items fit
 * @param spelling which of the shape's sets of methods it calls
 */
public record Scenario(
    String name,
    String testClass,
    int threads,
    int capacity,
    Claim onForbidden,
    Claim onHang,
    int spelling) {
  static final String CONTEND = "contend";
  static final String ALONE = "alone";
  static final String NEST_DEEP = "nest-deep";

  Scenario(
      String name, String testClass, int threads, int capacity, Claim onForbidden, Claim onHang) {
    this(name, testClass, threads, capacity, onForbidden, onHang, 0);
  }

  /** The same actors on another set of the subject's methods. */
  Scenario through(int otherSpelling, String methods) {
    return new Scenario(
        name + " by " + methods, testClass, threads, capacity, onForbidden, onHang, otherSpelling);
  }

  /** How often each actor comes, given the rounds asked for or 0; 0 if it has no rounds. */
  public int rounds(int asked) {
    return switch (name) {
      case CONTEND, "count", "halt", "permits" -> asked > 0 ? asked : threads == 2 ? 2 : 1;
      case "label" -> asked > 0 ? asked : threads == 4 ? 1 : 2;
      default -> 0;
    };
  }

  /** Whether one thread has the subject to itself, so that one sample shows all that many would. */
  public boolean isSolitary() {
    return name.equals(ALONE);
  }

  /** How many threads run at once. */
  public int actors() {
    return isSolitary() ? 1 : threads;
  }

  /** Whether threads come and go as the fairness claims assume. */
  public boolean isContention() {
    return name.equals(CONTEND);
  }

  /** Whether weakening accesses can show anything here that another scenario does not. */
  public boolean dependsOnOrdering() {
    return !isSolitary() && !name.equals(NEST_DEEP);
  }
}
