package io.lockstress.vm.jdk;

/** How many values of a random number a search tries. Both ends are always among them. */
public final class Draws {
  private static final int FEW = 16;

  /** Enough for a percentage. */
  private static final int MANY = 128;

  private final boolean fine;
  private boolean skippedValues;

  private Draws(boolean fine) {
    this.fine = fine;
  }

  /** How many draws lone set-up has made, each of which took only one value. */
  public int inSetUp;

  /** Only the ends of a wide range, which is enough where the number sets a delay. */
  public static Draws coarse() {
    return new Draws(false);
  }

  public static Draws fine() {
    return new Draws(true);
  }

  public boolean isFine() {
    return fine;
  }

  public boolean skippedValues() {
    return skippedValues;
  }

  /** One less than the values to try. {@code span} is the greatest less the least, unsigned. */
  int stepsAcross(long span) {
    if (Long.compareUnsigned(span, fine ? MANY : FEW) < 0) {
      return (int) span;
    }
    skippedValues = true;
    return fine ? MANY - 1 : 1;
  }
}
