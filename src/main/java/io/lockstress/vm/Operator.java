package io.lockstress.vm;

import java.util.List;

/**
 * A pure function of values. It never throws: where Java would, a guard on the same operands fails
 * and the execution is dropped.
 */
public interface Operator {
  Object apply(List<Object> operands);

  /** Gives a location's key, of a kind that is not known until it has run. */
  interface AnyKey extends Operator {}

  /** The operators that need no parameter. */
  enum Simple implements Operator {
    SAME,
    LENGTH,
    /** Whether a location's base is not null, and an index is within it. */
    ADDRESSABLE,
    /** Whether two locations, each a base and a key, have a cell in common. */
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
                    && operands.get(1) != Values.NULL
                    && (!(operands.get(1) instanceof Span span) || span.fitsIn((Ref) first))
                    && (!(operands.get(1) instanceof Integer index)
                        || (index >= 0 && index < length)));
        case SAME_PLACE ->
            Values.of(
                new Location(first, operands.get(1))
                    .mayBe(new Location(operands.get(2), operands.get(3))));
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

  /** Whether an array can hold a reference. */
  record Storable(Vm vm) implements Operator {
    @Override
    public Object apply(List<Object> operands) {
      Object value = operands.get(1);
      Klass element = operands.get(0) instanceof Ref array ? array.type().element() : null;
      return Values.of(
          element == null
              || value == Values.NULL
              || value instanceof Number
              || vm.typeOf(value).isA(element));
    }
  }
}
