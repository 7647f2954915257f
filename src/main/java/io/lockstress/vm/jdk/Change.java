package io.lockstress.vm.jdk;

import io.lockstress.vm.Operator;
import java.util.List;

/** Changes a number or a set of bits in one step. */
public record Change(Kind kind, int operand) implements Operator {
  /** What is done with the operand. */
  public enum Kind {
    SET_BITS,
    CLEAR_BITS,
    ADD
  }

  @Override
  public Object apply(List<Object> operands) {
    int old = (Integer) operands.get(0);
    return switch (kind) {
      case SET_BITS -> old | operand;
      case CLEAR_BITS -> old & ~operand;
      case ADD -> old + operand;
    };
  }
}
