package io.lockstress.vm.jdk;

import io.lockstress.results.Difference;
import io.lockstress.vm.Execution;
import io.lockstress.vm.Location;
import io.lockstress.vm.Op;
import io.lockstress.vm.Operator;
import io.lockstress.vm.Ordering;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Span;
import io.lockstress.vm.Term;
import io.lockstress.vm.Values;
import java.util.List;
import org.objectweb.asm.Type;

/** Does a misaligned plain access one byte at a time, since a processor may tear it anywhere. */
final class Tearing {
  private record ByteOf(int shift) implements Operator {
    @Override
    public Object apply(List<Object> operands) {
      return Span.valueOf(Span.bitsOf(operands.get(0)) >>> shift, Type.BYTE_TYPE);
    }
  }

  private record Joined(Span span) implements Operator {
    @Override
    public Object apply(List<Object> operands) {
      long bits = 0;
      for (int part = 0; part < operands.size(); part++) {
        bits |= (Span.bitsOf(operands.get(part)) & 0xFF) << span.shiftOf(part);
      }
      return Span.valueOf(bits, span.type());
    }
  }

  private Tearing() {}

  /**
   * Java promises nothing of any misaligned access. A processor tears only one that can cross a
   * cache line, and an array's elements begin at a multiple of eight bytes.
   */
  static boolean applies(Execution run, Location place, Op op, Ordering ordering) {
    if (!(place.key() instanceof Span span
        && place.base() instanceof Ref array
        && span.fitsIn(array))) {
      return false;
    }
    int size = Span.sizeOf(span.type());
    boolean tears =
        run.bus.optimises()
            ? span.offset() % size != 0
            : span.offset() % Long.BYTES + size > Long.BYTES;
    boolean plain = ordering.equals(Ordering.PLAIN) && (op == Op.LOAD || op == Op.STORE);
    if (tears && !plain) {
      run.meet(Difference.MISALIGNED_ACCESSES);
    }
    return tears && plain && !run.isAlone();
  }

  static Object perform(Execution run, Location place, Op op, Object operand) {
    Span span = (Span) place.key();
    Object[] bytes = new Object[Span.sizeOf(span.type())];
    for (int part = 0; part < bytes.length; part++) {
      bytes[part] =
          run.access(
              op,
              new Location(place.base(), new Span(span.offset() + part, Type.BYTE_TYPE, false)),
              op == Op.STORE ? Term.of(new ByteOf(span.shiftOf(part)), operand) : Values.NOTHING,
              Values.NOTHING,
              Ordering.PLAIN);
    }
    return op == Op.STORE ? Values.NOTHING : Term.of(new Joined(span), bytes);
  }
}
