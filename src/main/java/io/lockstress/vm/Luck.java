package io.lockstress.vm;

/** What can differ between executions of a thread that runs alone. */
public enum Luck {
  CLOCK,
  DRAW,
  /** An identity hash, or the order of an immutable set. */
  HASH,
  WEAK_CAS
}
