package io.lockstress.results;

/**
 * One outcome of a test, as jcstress grades it.
 *
 * @param count samples on hardware, or final states in a model
 */
public record OutcomeCount(String outcome, Grade grade, String description, long count) {
  /** An outcome that no rule covers is forbidden. */
  public enum Grade {
    ACCEPTABLE,
    INTERESTING,
    FORBIDDEN;

    @Override
    public String toString() {
      return Names.of(this);
    }
  }

  public OutcomeCount plus(OutcomeCount more) {
    return new OutcomeCount(outcome, grade, description, count + more.count);
  }
}
