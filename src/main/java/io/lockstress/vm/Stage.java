package io.lockstress.vm;

/** Where a thread is in its round of a lock. */
public enum Stage {
  OUTSIDE,
  DOORWAY,
  WAITING,
  INSIDE;

  public boolean isTrying() {
    return this == DOORWAY || this == WAITING;
  }
}
