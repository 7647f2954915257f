package io.lockstress.explore.vm;

import java.util.List;
import java.util.Optional;

/**
 * A pure function of values. It never throws: where Java would, a guard on the same operands fails
 * and the execution is dropped.
 */
public interface Operator {
  Object apply(List<Object> operands);

  /** The operators that need no parameter. */
  enum Simple implements Operator {
    SAME,
    LENGTH,
    /** Whether a location's base is not null, and an index is within it. */
    ADDRESSABLE,
    /** Whether two locations, each a base and a key, are one. */
    SAME_PLACE;

    @Override
    public Object apply(List<Object> operands) {
      Object first = operands.get(0);
      int length = first instanceof Ref ref ? ref.length() : 0;
      return switch (this) {
        case SAME -> Values.of(first.equals(operands.get(1)));
        case LENGTH -> Integer.valueOf(length);
        case ADDRESSABLE ->
            Values.of(
                first != Values.NULL
                    && (!(operands.get(1) instanceof Integer index)
                        || (index >= 0 && index < length)));
        case SAME_PLACE -> Values.of(operands.subList(0, 2).equals(operands.subList(2, 4)));
      };
    }
  }

  /** The test of {@code instanceof}, or with {@code nullPasses} of a cast. */
  record IsA(Vm vm, Klass type, boolean nullPasses) implements Operator {
    @Override
    public Object apply(List<Object> operands) {
      Object value = operands.get(0);
      return Values.of(value == Values.NULL ? nullPasses : vm.typeOf(value).isA(type));
    }
  }

  /** Whether a virtual call on the operand runs this routine. */
  record Selects(Vm vm, Routine routine) implements Operator {
    @Override
    public Object apply(List<Object> operands) {
      Object receiver = operands.get(0);
      return Values.of(
          receiver != Values.NULL
              && vm.typeOf(receiver)
                  .select(routine.node().name + routine.node().desc)
                  .equals(Optional.of(routine)));
    }
  }

  /** Puts a number in a box. */
  record Box(Klass type) implements Operator {
    @Override
    public Object apply(List<Object> operands) {
      return new Immutable(type, operands.get(0));
    }
  }

  /** Takes it out again. */
  record Unbox(Object otherwise) implements Operator {
    @Override
    public Object apply(List<Object> operands) {
      return operands.get(0) instanceof Immutable box ? box.content() : otherwise;
    }
  }
}
