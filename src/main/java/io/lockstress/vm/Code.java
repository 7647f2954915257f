package io.lockstress.vm;

import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * The instructions as {@link Interpreter} reads them: an operation in the low byte of a number, and
 * its operand above. One that names a class or a member is {@link #UNLINKED} until it has run once.
 */
final class Code {
  static final int UNLINKED = 0;
  static final int CONSTANT = 1;
  static final int WIDE_CONSTANT = 2;
  static final int LOAD = 3;
  static final int WIDE_LOAD = 4;
  static final int STORE = 5;
  static final int WIDE_STORE = 6;
  static final int POP = 7;
  static final int DUP = 8;

  /** The other instructions that rearrange the stack. Here and below, the operand is the opcode. */
  static final int SHUFFLE = 9;

  static final int INT_OPERATION = 10;
  static final int CALCULATE = 11;

  static final int ADD = 12;
  static final int INCREMENT = 13;
  static final int GOTO = 14;

  /** A jump has its target above a bit each for less, equal and greater, set if it is taken. */
  static final int IF_ZERO = 15;

  static final int IF_INTS = 16;
  static final int IF_NULL = 17;
  static final int IF_SAME = 18;

  /** An access to a field has the field's index, above {@link #VOLATILE} and a bit for wide. */
  static final int GET_FIELD = 19;

  static final int PUT_FIELD = 20;
  static final int GET_STATIC = 21;
  static final int GET_ELEMENT = 22;
  static final int PUT_ELEMENT = 23;
  static final int LENGTH = 24;
  static final int NEW = 25;
  static final int CAST = 26;
  static final int INSTANCE_OF = 27;
  static final int CALL = 28;
  static final int RETURN = 29;

  /** A load together with the next instruction, which is one too. An eighth of all are. */
  static final int TWO_LOADS = 30;

  static final int NEW_ARRAY = 31;

  /** A load together with the {@code getfield} after it. They count as one instruction. */
  static final int LOAD_AND_FIELD = 32;

  static final int VOLATILE = 2;
  static final int FIELD_BITS = 2;

  static final int LESS = 1;
  static final int EQUAL = 2;
  static final int GREATER = 4;
  static final int CONDITION_BITS = 3;

  /** In the order of the JVM's jumps, from "equal" to "less or equal". */
  private static final int[] CONDITIONS = {
    EQUAL, LESS | GREATER, LESS, GREATER | EQUAL, GREATER, LESS | EQUAL
  };

  private static final List<Object> CONSTANTS =
      List.of(Values.NULL, -1, 0, 1, 2, 3, 4, 5, 0L, 1L, 0f, 1f, 2f, 0d, 1d);

  private Code() {}

  static int of(int operation, int operand) {
    return operand << Byte.SIZE | operation;
  }

  static int[] decode(MethodInfo method) {
    int[] code = new int[method.length()];
    for (int pc = 0; pc < code.length; pc++) {
      code[pc] = decode(method, pc);
      if (isShortLoad(code[pc])
          && pc + 1 < code.length
          && method.at(pc + 1).getOpcode() == Opcodes.GETFIELD) {
        code[pc] = of(LOAD_AND_FIELD, code[pc] >> Byte.SIZE);
      } else if (pc > 0 && isShortLoad(code[pc - 1]) && isShortLoad(code[pc])) {
        code[pc - 1] = of(TWO_LOADS, of(code[pc - 1] >> Byte.SIZE, code[pc] >> Byte.SIZE));
      }
    }
    return code;
  }

  private static boolean isShortLoad(int instruction) {
    return (instruction & ~0xFF00) == LOAD;
  }

  private static int decode(MethodInfo method, int pc) {
    AbstractInsnNode instruction = method.at(pc);
    int opcode = instruction.getOpcode();
    if (instruction instanceof VarInsnNode local) {
      boolean stores = opcode >= Opcodes.ISTORE;
      int wide = widthOf(opcode - (stores ? Opcodes.ISTORE : Opcodes.ILOAD));
      return of((stores ? STORE : LOAD) + wide, local.var);
    } else if (instruction instanceof JumpInsnNode jump) {
      return jump(opcode, method.pcOf(jump.label));
    } else if (instruction instanceof IincInsnNode increment) {
      return increment.var <= 0xFF ? of(INCREMENT, of(increment.var, increment.incr)) : UNLINKED;
    } else if (opcode >= Opcodes.ACONST_NULL && opcode <= Opcodes.LDC) {
      Object constant =
          instruction instanceof LdcInsnNode load
              ? load.cst
              : instruction instanceof IntInsnNode number
                  ? (Object) number.operand
                  : CONSTANTS.get(opcode - Opcodes.ACONST_NULL);
      method.links[pc] = constant;
      return constant instanceof Long || constant instanceof Double
          ? WIDE_CONSTANT
          : constant instanceof Number || constant == Values.NULL ? CONSTANT : UNLINKED;
    } else if (opcode == Opcodes.TABLESWITCH || opcode == Opcodes.LOOKUPSWITCH) {
      method.links[pc] = Switch.of(instruction);
    }
    return withoutOperand(opcode);
  }

  private static int withoutOperand(int opcode) {
    if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
      return of(GET_ELEMENT, widthOf(opcode - Opcodes.IALOAD));
    } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
      return of(PUT_ELEMENT, widthOf(opcode - Opcodes.IASTORE));
    } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
      return of(RETURN, opcode == Opcodes.RETURN ? 0 : 1 + widthOf(opcode - Opcodes.IRETURN));
    }
    return switch (opcode) {
      case Opcodes.NOP -> of(POP, 0);
      case Opcodes.POP -> of(POP, 1);
      case Opcodes.POP2 -> of(POP, 2);
      case Opcodes.DUP -> DUP;
      case Opcodes.IADD -> ADD;
      case Opcodes.ARRAYLENGTH -> LENGTH;
      case Opcodes.ISUB,
          Opcodes.IMUL,
          Opcodes.IAND,
          Opcodes.IOR,
          Opcodes.IXOR,
          Opcodes.ISHL,
          Opcodes.ISHR,
          Opcodes.IUSHR ->
          of(INT_OPERATION, opcode);
      default ->
          opcode >= Opcodes.DUP_X1 && opcode <= Opcodes.SWAP
              ? of(SHUFFLE, opcode)
              : opcode >= Opcodes.IADD && opcode <= Opcodes.DCMPG
                  ? of(CALCULATE, opcode)
                  : UNLINKED;
    };
  }

  /** Opcodes come in the order int, long, float, double, and then the rest. */
  private static int widthOf(int type) {
    return type == 1 || type == 3 ? 1 : 0;
  }

  private static int jump(int opcode, int target) {
    int above = target << CONDITION_BITS;
    if (opcode <= Opcodes.IF_ACMPNE) {
      return of(
          opcode <= Opcodes.IFLE ? IF_ZERO : opcode <= Opcodes.IF_ICMPLE ? IF_INTS : IF_SAME,
          above | CONDITIONS[(opcode - Opcodes.IFEQ) % CONDITIONS.length]);
    }
    return switch (opcode) {
      case Opcodes.GOTO -> of(GOTO, above);

      default -> of(IF_NULL, above | CONDITIONS[opcode - Opcodes.IFNULL]);
    };
  }
}
