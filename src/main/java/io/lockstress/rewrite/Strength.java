package io.lockstress.rewrite;

import io.lockstress.results.Names;
import io.lockstress.subject.Order;

/** How much one site orders, weakest first. A fence is volatile, or plain once it is dropped. */
public enum Strength {
  PLAIN,
  OPAQUE,
  ACQUIRE,
  RELEASE,
  VOLATILE;

  /** What a mode makes of a load or a store. */
  public static Strength of(Order order, Site.Operation operation) {
    return switch (order) {
      case PLAIN -> PLAIN;
      case OPAQUE -> OPAQUE;
      case ACQ_REL -> operation == Site.Operation.LOAD ? ACQUIRE : RELEASE;
      case VOLATILE -> VOLATILE;
    };
  }

  /** Neither of acquire and release implies the other. */
  public boolean isAtLeast(Strength other) {
    return compareTo(other) >= 0 && !(this == RELEASE && other == ACQUIRE);
  }

  @Override
  public String toString() {
    return Names.of(this);
  }
}
