package io.lockstress.vm;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.objectweb.asm.Opcodes;

/**
 * Tells by trying values whether integer arithmetic ignores its operands, as {@code x ^ x} does.
 * That needs no list of identities, but is no proof, so the caller must check the constant once the
 * real operands are there.
 */
public final class Folding {
  private static final long[] CORNERS = {
    0, -1, 1, 2, Integer.MIN_VALUE, Integer.MAX_VALUE, Long.MIN_VALUE, Long.MAX_VALUE
  };
  private static final int RANDOM_TRIES = 48;

  private final List<Object> unknowns = new ArrayList<>();
  private final List<Long> values = new ArrayList<>(LongStream.of(CORNERS).boxed().toList());

  private Folding(Object term) {
    survey(term);
  }

  public static Optional<Object> constantOf(Object term) {
    if (!isArithmetic(term)) {
      return Optional.empty();
    }
    Folding folding = new Folding(term);
    SplittableRandom random = new SplittableRandom(0);
    int listed = folding.values.size();
    Object first = null;
    for (int attempt = 0; attempt < listed + RANDOM_TRIES; attempt++) {
      long[] tried = new long[folding.unknowns.size()];
      for (int index = 0; index < tried.length; index++) {
        tried[index] =
            attempt < listed
                ? folding.values.get(attempt)
                : random.nextBoolean()
                    ? folding.values.get(random.nextInt(listed))
                    : random.nextLong() >> random.nextInt(Long.SIZE);
      }
      Object result = folding.evaluate(term, tried, false);
      if (first != null && !first.equals(result)) {
        return Optional.empty();
      }
      first = result;
    }
    return Optional.ofNullable(first).filter(result -> !saysUnequal(term, result));
  }

  /** A few tries rarely hit the one value that makes two sides equal. */
  private static boolean saysUnequal(Object term, Object result) {
    return switch (((Arithmetic) ((Term.Apply) term).operator()).opcode()) {
      case Opcodes.IFEQ, Opcodes.IF_ICMPEQ -> result.equals(0);
      case Opcodes.IFNE, Opcodes.IF_ICMPNE -> result.equals(1);
      default -> false;
    };
  }

  private static boolean isArithmetic(Object value) {
    return value instanceof Term.Apply apply
        && apply.operator() instanceof Arithmetic arithmetic
        && arithmetic.isOnIntegers();
  }

  private void survey(Object value) {
    if (isArithmetic(value)) {
      ((Term.Apply) value).operands().forEach(this::survey);
    } else if (value instanceof Number constant) {
      LongStream.rangeClosed(-1, 1).forEach(step -> values.add(constant.longValue() + step));
    } else if (!unknowns.contains(value)) {
      unknowns.add(value);
    }
  }

  private Object evaluate(Object value, long[] tried, boolean wide) {
    if (isArithmetic(value)) {
      Term.Apply apply = (Term.Apply) value;
      int opcode = ((Arithmetic) apply.operator()).opcode();
      List<Object> operands = new ArrayList<>();
      for (Object operand : apply.operands()) {
        boolean isLong = opcode < Opcodes.IFEQ && Arithmetic.slotsOf(opcode)[operands.size()] == 2;
        operands.add(evaluate(operand, tried, isLong));
      }
      return apply.operator().apply(operands);
    } else if (value instanceof Number) {
      return value;
    }
    long number = tried[unknowns.indexOf(value)];
    return wide ? (Object) number : (Object) (int) number;
  }
}
