package io.lockstress.explore.vm;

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
  AWAIT;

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
