package io.lockstress.vm.jdk;

import io.lockstress.vm.Operator;
import java.util.List;

/** Changes a set of bits, or a queue of threads that has a digit for each, the first lowest. */
public record Change(Kind kind, int operand) implements Operator {
  private static final int DIGIT_BITS = 4;
  private static final int DIGIT = (1 << DIGIT_BITS) - 1;

  /** What is done with the operand. */
  public enum Kind {
    SET_BITS,
    CLEAR_BITS,
    ENQUEUE,
    DEQUEUE,
    LEAVE
  }

  @Override
  public Object apply(List<Object> operands) {
    int old = (Integer) operands.get(0);
    return switch (kind) {
      case SET_BITS -> old | operand;
      case CLEAR_BITS -> old & ~operand;
      case ENQUEUE -> appended(old);
      case DEQUEUE -> old >>> DIGIT_BITS;
      case LEAVE -> without(old);
    };
  }

  private int appended(int queue) {
    return queue == 0 ? operand : appended(queue >>> DIGIT_BITS) << DIGIT_BITS | (queue & DIGIT);
  }

  private int without(int queue) {
    return queue == 0 || (queue & DIGIT) == operand
        ? queue >>> DIGIT_BITS
        : without(queue >>> DIGIT_BITS) << DIGIT_BITS | (queue & DIGIT);
  }
}
