package io.lockstress.results;

/** What a check learnt about a fault. */
public enum Evidence {
  /** Seen in a real run. */
  OBSERVED,
  /** Not seen in a real run, or in a sample of a model's executions, which is no proof. */
  NOT_OBSERVED,
  /** A model has an execution that shows it. */
  POSSIBLE,
  /** A model has none, within the stated bounds. */
  IMPOSSIBLE,
  /** The check could not be run or finished. */
  INCONCLUSIVE,
  /** Another fault ended the check before this could be judged. */
  NOT_CHECKED;

  public boolean isFault() {
    return this == OBSERVED || this == POSSIBLE;
  }

  public boolean isClean() {
    return this == NOT_OBSERVED || this == IMPOSSIBLE;
  }

  public String words() {
    return toString().replace('-', ' ');
  }

  @Override
  public String toString() {
    return Names.of(this);
  }
}
