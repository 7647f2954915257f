package io.lockstress.vm;

/** What a search has found so far rests on something that it now knows better. */
public final class Restart extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Restart() {
    super(null, null, false, false);
  }
}
