package io.lockstress.results;

/** What a fault would mean. Only against a claim is it a violation; otherwise it is a finding. */
public enum Severity {
  CLAIMED,
  /** The catalog says that this fails. */
  EXPECTED,
  /** The access mode was weakened on purpose. */
  WEAKENED,
  /** Nobody claimed it. */
  UNCLAIMED,
  /** A model's verdict beside a run whose exit code speaks of hardware alone. */
  ADVISORY,
  /**
   * A data race, an idle thread that keeps a JVM alive, or a fault that is {@link Fault.Unlikely}.
   */
  WARNING;

  @Override
  public String toString() {
    return Names.of(this);
  }
}
