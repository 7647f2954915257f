package io.lockstress.vm;

/** What an access does. */
public enum Op {
  LOAD,
  STORE,
  /** The store that ends a read-modify-write whose load took effect on its own. */
  COMPLETE,
  SWAP,
  ADD,
  OR,
  AND,
  XOR,
  CAS,
  WEAK_CAS,
  /** A compare-and-set that returns the value it found. */
  EXCHANGE,
  /** Blocks until the place holds the expected value, and then stores. */
  AWAIT,
  /** Blocks as its operand, a {@link Wait}, says. */
  WAIT,
  /** A step of the JVM's own: stores what its operand, an {@link Operator}, makes of the value. */
  APPLY;

  public boolean blocks() {
    return this == AWAIT || this == WAIT;
  }

  /** Whether a processor does it as a load and a store that other accesses can come between. */
  public boolean canSplit() {
    return reads() && writes() && !blocks() && this != APPLY;
  }

  public boolean compares() {
    return this == CAS || this == WEAK_CAS || this == EXCHANGE;
  }

  public boolean reads() {
    return this != STORE && this != COMPLETE;
  }

  public boolean writes() {
    return this != LOAD;
  }

  public boolean hasResult() {
    return reads() && this != AWAIT;
  }
}
