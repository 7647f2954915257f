package io.lockstress.explore.memory;

import io.lockstress.vm.Operator;
import io.lockstress.vm.Span;
import java.util.List;
import org.objectweb.asm.Type;

/** Puts the bits of a {@code long} or a {@code double} that a mask picks into the value found. */
public record HalfStore(Object value, long mask) implements Operator {
  private static final long HIGH = -1L << Integer.SIZE;

  /**
   * The halves that a store can begin with. One that leaves the high half as it is shows nothing
   * that a whole store does not, and that covers most counters.
   */
  public static List<HalfStore> tearing(Object found, Object value) {
    return found.getClass() == value.getClass()
            && ((Span.bitsOf(found) ^ Span.bitsOf(value)) & HIGH) != 0
        ? List.of(new HalfStore(value, HIGH), new HalfStore(value, ~HIGH))
        : List.of();
  }

  public HalfStore other() {
    return new HalfStore(value, ~mask);
  }

  @Override
  public Object apply(List<Object> operands) {
    return Span.valueOf(
        (Span.bitsOf(operands.get(0)) & ~mask) | (Span.bitsOf(value) & mask),
        value instanceof Double ? Type.DOUBLE_TYPE : Type.LONG_TYPE);
  }
}
