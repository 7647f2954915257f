package io.lockstress.algorithms.spin;

/** A ticket lock about to wrap round. It only tests for equality, so no harm is done. */
public final class OverflowingTicket extends Ticket {
  public OverflowingTicket() {
    super(Integer.MAX_VALUE - 1);
  }
}
