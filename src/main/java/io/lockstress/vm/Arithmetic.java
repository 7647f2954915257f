package io.lockstress.vm;

import java.util.List;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;

/**
 * The JVM's arithmetic, conversions and comparisons. A conditional jump gives 1 when it is taken.
 */
public record Arithmetic(int opcode) implements Operator {
  private static final int[][] SLOTS =
      IntStream.rangeClosed(0, Opcodes.DCMPG)
          .mapToObj(opcode -> new Arithmetic(opcode).slots())
          .toArray(int[][]::new);

  @Override
  public Object apply(List<Object> operands) {
    return of(opcode, (Number) operands.get(0), operands.size() > 1 ? (Number) operands.get(1) : 0);
  }

  /** An operation with one operand ignores the second. */
  static Object of(int opcode, Number left, Number right) {
    if (opcode >= Opcodes.IFEQ) {
      return Values.of(jumps(opcode, left.intValue(), right.intValue()));
    }
    if (opcode >= Opcodes.I2L) {
      return opcode >= Opcodes.LCMP ? (Object) compare(opcode, left, right) : convert(opcode, left);
    }
    // Opcodes come in the order int, long, float, double; the bitwise ones only in the first two.
    int type = opcode >= Opcodes.ISHL ? (opcode - Opcodes.ISHL) % 2 : (opcode - Opcodes.IADD) % 4;
    int operation = opcode - type;
    return switch (type) {
      case 0 -> (Object) ofInts(operation, left.intValue(), right.intValue());
      case 1 -> (Object) ofLongs(operation, left.longValue(), right.longValue());
      case 2 -> (Object) (float) fractional(operation, left.doubleValue(), right.doubleValue());
      default -> (Object) fractional(operation, left.doubleValue(), right.doubleValue());
    };
  }

  boolean isOnIntegers() {
    if (opcode < Opcodes.ISHL) {
      return (opcode - Opcodes.IADD) % 4 < 2;
    }
    return opcode <= Opcodes.I2L
        || opcode == Opcodes.L2I
        || (opcode >= Opcodes.I2B && opcode <= Opcodes.LCMP)
        || opcode >= Opcodes.IFEQ;
  }

  static boolean jumps(int opcode, int left, int right) {
    int sign = Integer.compare(left, right);
    return switch ((opcode - Opcodes.IFEQ) % 6 + Opcodes.IFEQ) {
      case Opcodes.IFEQ -> sign == 0;
      case Opcodes.IFNE -> sign != 0;
      case Opcodes.IFLT -> sign < 0;
      case Opcodes.IFGE -> sign >= 0;
      case Opcodes.IFGT -> sign > 0;
      default -> sign <= 0;
    };
  }

  static boolean divides(int opcode) {
    return opcode == Opcodes.IDIV
        || opcode == Opcodes.IREM
        || opcode == Opcodes.LDIV
        || opcode == Opcodes.LREM;
  }

  static int ofInts(int operation, int left, int right) {
    return switch (operation) {
      case Opcodes.ISUB -> left - right;
      case Opcodes.ISHL -> left << right;
      case Opcodes.ISHR -> left >> right;
      case Opcodes.IUSHR -> left >>> right;
      default -> (int) ofLongs(operation, left, right);
    };
  }

  private static long ofLongs(int operation, long left, long right) {
    return switch (operation) {
      case Opcodes.IADD -> left + right;
      case Opcodes.ISUB -> left - right;
      case Opcodes.IMUL -> left * right;
      case Opcodes.IDIV -> right == 0 ? 0 : left / right;
      case Opcodes.IREM -> right == 0 ? 0 : left % right;
      case Opcodes.INEG -> -left;
      case Opcodes.ISHL -> left << right;
      case Opcodes.ISHR -> left >> right;
      case Opcodes.IUSHR -> left >>> right;
      case Opcodes.IAND -> left & right;
      case Opcodes.IOR -> left | right;
      default -> left ^ right;
    };
  }

  private static double fractional(int operation, double left, double right) {
    return switch (operation) {
      case Opcodes.IADD -> left + right;
      case Opcodes.ISUB -> left - right;
      case Opcodes.IMUL -> left * right;
      case Opcodes.IDIV -> left / right;
      case Opcodes.IREM -> left % right;
      default -> -left;
    };
  }

  private static Object convert(int opcode, Number value) {
    return switch (opcode) {
      case Opcodes.I2L, Opcodes.F2L, Opcodes.D2L -> (Object) value.longValue();
      case Opcodes.I2F, Opcodes.L2F, Opcodes.D2F -> (Object) value.floatValue();
      case Opcodes.I2D, Opcodes.L2D, Opcodes.F2D -> (Object) value.doubleValue();
      case Opcodes.I2B -> (Object) (int) value.byteValue();
      case Opcodes.I2C -> (Object) (int) (char) value.intValue();
      case Opcodes.I2S -> (Object) (int) value.shortValue();
      default -> (Object) value.intValue();
    };
  }

  private static int compare(int opcode, Number left, Number right) {
    if (opcode == Opcodes.LCMP) {
      return Long.compare(left.longValue(), right.longValue());
    }
    double one = left.doubleValue();
    double other = right.doubleValue();
    if (Double.isNaN(one) || Double.isNaN(other)) {
      return opcode == Opcodes.FCMPG || opcode == Opcodes.DCMPG ? 1 : -1;
    }
    return one < other ? -1 : one > other ? 1 : 0;
  }

  /** The slots that each operand takes, and then those of the result. */
  static int[] slotsOf(int opcode) {
    return SLOTS[opcode];
  }

  private int[] slots() {
    if (opcode >= Opcodes.LCMP) {
      int each = opcode == Opcodes.FCMPL || opcode == Opcodes.FCMPG ? 1 : 2;
      return new int[] {each, each, 1};
    }
    if (opcode >= Opcodes.I2L) {
      boolean fromWide =
          (opcode >= Opcodes.L2I && opcode <= Opcodes.L2D)
              || (opcode >= Opcodes.D2I && opcode <= Opcodes.D2F);
      return new int[] {
        fromWide ? 2 : 1,
        convert(opcode, 0) instanceof Long || convert(opcode, 0) instanceof Double ? 2 : 1
      };
    }
    int size = 1 + (opcode - Opcodes.IADD) % 2;
    if (opcode >= Opcodes.INEG && opcode <= Opcodes.DNEG) {
      return new int[] {size, size};
    }
    return new int[] {size, opcode >= Opcodes.ISHL && opcode <= Opcodes.LUSHR ? 1 : size, size};
  }
}
