package io.lockstress.explore.machine;

import org.jspecify.annotations.Nullable;

/**
 * One way in which a move turns out.
 *
 * @param storedId the number of the stored value
 * @param label bits of {@link Labels}
 */
public record Effect(
    Move move,
    Manner manner,
    Object found,
    @Nullable Object stored,
    int storedId,
    Local next,
    int label) {
  /** How the access went. */
  public enum Manner {
    USUAL,
    /** A load took its thread's own pending store. */
    FORWARDED,
    /** A plain load took the value of an earlier one. */
    REUSED,
    /** An update loaded and reserved its place, and will store later. */
    RESERVED,
    SPURIOUS
  }
}
