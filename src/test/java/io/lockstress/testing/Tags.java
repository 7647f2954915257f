package io.lockstress.testing;

/** The tags of the tests that the quick loop leaves out. */
public final class Tags {
  /** It takes more than a few seconds. */
  public static final String SLOW = "slow";

  /** It samples on this CPU, or reads what this JVM compiles, and so wants an idle machine. */
  public static final String HARDWARE = "hardware";

  private Tags() {}
}
