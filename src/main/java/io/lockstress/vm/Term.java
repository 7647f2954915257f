package io.lockstress.vm;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value that depends on loads which have not taken effect. It carries their dependencies. */
public sealed interface Term {
  /** The result of the nth access in the window that has one. */
  record Pending(int ordinal) implements Term {}

  /** An operation that waits for an operand. */
  record Apply(Operator operator, List<Object> operands) implements Term {}

  /** The same as {@code instanceof Term}, which JDK 17 is slow to refute for an interface. */
  static boolean isPending(@Nullable Object value) {
    return value instanceof Pending || value instanceof Apply;
  }

  /** The result at once if every operand is known, and otherwise a term for it. */
  static Object of(Operator operator, Object... operands) {
    for (Object operand : operands) {
      if (Term.isPending(operand)) {
        return new Apply(operator, List.of(operands));
      }
    }
    return operator.apply(Arrays.asList(operands));
  }

  /** The value, given that the pending result of this ordinal has arrived and left the window. */
  static Object resolve(Object value, int ordinal, Object result) {
    if (value instanceof Pending pending) {
      return pending.ordinal == ordinal
          ? result
          : pending.ordinal > ordinal ? new Pending(pending.ordinal - 1) : pending;
    }
    if (value instanceof Apply apply) {
      return of(
          apply.operator,
          apply.operands.stream().map(operand -> resolve(operand, ordinal, result)).toArray());
    }
    return value;
  }

  /** The value, with a known one wherever it has this term. */
  static Object replace(Object value, Object term, Object known) {
    if (value.equals(term)) {
      return known;
    }
    return value instanceof Apply apply
        ? of(
            apply.operator,
            apply.operands.stream().map(operand -> replace(operand, term, known)).toArray())
        : value;
  }

  static int size(Object value) {
    return value instanceof Apply apply
        ? 1 + apply.operands.stream().mapToInt(Term::size).sum()
        : 1;
  }
}
