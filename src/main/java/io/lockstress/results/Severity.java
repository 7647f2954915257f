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
  /** A data race, or a fault that needs a long timeout to end while another thread could run. */
  WARNING;

  @Override
  public String toString() {
    return Names.of(this);
  }
}
