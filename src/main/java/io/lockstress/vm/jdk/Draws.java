package io.lockstress.vm.jdk;

/** How many values of a random number a search tries. Both ends are always among them. */
public final class Draws {
  private static final int FEW = 16;

  /** Enough for a percentage. */
  private static final int MANY = 128;

  private final int most;
  private boolean skippedValues;

  private Draws(int most) {
    this.most = most;
  }

  /** How many draws lone set-up has made, each of which took only one value. */
  public int inSetUp;

  /** Only the ends of a wide range, which is enough where the number sets a delay. */
  public static Draws coarse() {
    return new Draws(FEW);
  }

  public static Draws fine() {
    return new Draws(MANY);
  }

  /** A sample takes one value, so it can choose among nearly all. */
  public static Draws sampled() {
    return new Draws(1 << 30);
  }

  public boolean areSampled() {
    return most > MANY;
  }

  public boolean isFine() {
    return most == MANY;
  }

  public boolean skippedValues() {
    return skippedValues;
  }

  /** One less than the values to try. {@code span} is the greatest less the least, unsigned. */
  int stepsAcross(long span) {
    if (Long.compareUnsigned(span, most) < 0) {
      return (int) span;
    }
    skippedValues = true;
    return most == FEW ? 1 : most - 1;
  }
}
