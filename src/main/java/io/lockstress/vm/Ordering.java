package io.lockstress.vm;

import org.jspecify.annotations.Nullable;

/**
 * What an access promises about its neighbours.
 *
 * @param acquire nothing later takes effect before it
 * @param release nothing earlier takes effect after it
 * @param total it keeps its order with other total accesses, as volatile ones do
 * @param coherent it keeps its order with reads of the same place, and is never reused
 * @param passesTime it belongs to a sleep or a reading of the clock, which do not synchronise
 */
public record Ordering(
    boolean acquire, boolean release, boolean total, boolean coherent, boolean passesTime) {
  public static final Ordering PLAIN = new Ordering(false, false, false, false);
  public static final Ordering OPAQUE = new Ordering(false, false, false, true);
  public static final Ordering ACQUIRE = new Ordering(true, false, false, true);
  public static final Ordering RELEASE = new Ordering(false, true, false, true);
  public static final Ordering VOLATILE = new Ordering(true, true, true, true);

  /** Leaving a monitor, which is a release with instructions of its own. */
  public static final Ordering UNLOCK = new Ordering(false, true, false, false);

  /** Earlier accesses can still be pending after it, and earlier reads can be used again. */
  public static final Ordering PASSING_TIME = new Ordering(true, false, true, true, true);

  public Ordering(boolean acquire, boolean release, boolean total, boolean coherent) {
    this(acquire, release, total, coherent, false);
  }

  /** Whether a plain read after it must go to memory again. */
  public boolean endsReuse() {
    return acquire && !passesTime;
  }

  public Ordering forLoad() {
    return release ? new Ordering(acquire, false, total, coherent, passesTime) : this;
  }

  public Ordering forStore() {
    return acquire ? new Ordering(false, release, total, coherent, passesTime) : this;
  }

  // Written out, as in Ref.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Ordering ordering && bits() == ordering.bits();
  }

  @Override
  public int hashCode() {
    return bits();
  }

  private int bits() {
    return (acquire ? 1 : 0)
        | (release ? 2 : 0)
        | (total ? 4 : 0)
        | (coherent ? 8 : 0)
        | (passesTime ? 16 : 0);
  }
}
