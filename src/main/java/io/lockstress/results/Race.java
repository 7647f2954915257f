package io.lockstress.results;

/**
 * Two accesses that nothing orders.
 *
 * @param place the field with its class, or the array's element
 * @param repaired the field or the class that the repair applies to
 */
public record Race(String place, Use first, Use second, Repair repair, String repaired) {
  /**
   * One of the accesses.
   *
   * @param source the user's line, or empty
   */
  public record Use(boolean writes, String source) {}

  /** What would end the race, other than a lock. */
  public enum Repair {
    VOLATILE,
    /** A thread reads the field and then writes it, which stays two steps if it is volatile. */
    ATOMIC_UPDATE,
    ATOMIC_ARRAY,
    CONCURRENT_CLASS;

    @Override
    public String toString() {
      return Names.of(this);
    }
  }
}
