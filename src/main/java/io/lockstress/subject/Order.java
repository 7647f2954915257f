package io.lockstress.subject;

import io.lockstress.results.Names;
import java.util.List;

/**
 * The ordering of one access, weakest first. {@link #ACQ_REL} acquires on loads and releases on
 * stores.
 */
public enum Order {
  PLAIN,
  OPAQUE,
  ACQ_REL,
  VOLATILE;

  public static final List<Order> WEAKER = List.of(ACQ_REL, OPAQUE, PLAIN);

  @Override
  public String toString() {
    return Names.of(this);
  }
}
