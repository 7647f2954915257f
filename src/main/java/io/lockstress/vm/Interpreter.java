package io.lockstress.vm;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * The inner loop. It runs decoded instructions on known values, and stops before any other, which
 * {@link Instructions} then executes. Nothing here throws in the guest or pauses a thread.
 */
final class Interpreter {
  private Interpreter() {}

  /** Runs at most so many instructions, and returns how many of those are left. */
  static int run(Execution run, int limit) {
    ThreadState thread = run.thread;
    Heap heap = run.heap;
    Frame frame = thread.top();
    Object[] slots = frame.slots;
    int[] code = frame.method.code();
    int pc = frame.pc;
    int top = frame.top;
    int left = limit;
    loop:
    for (; left > 0; left--) {
      int operand = code[pc] >> Byte.SIZE;
      int outcome;
      switch (code[pc] & 0xFF) {
        case Code.LOAD -> {
          slots[top++] = slots[operand];
          pc++;
          continue;
        }
        case Code.TWO_LOADS -> {
          slots[top++] = slots[operand & 0xFF];
          pc++;
          if (left > 1) {
            slots[top++] = slots[operand >> Byte.SIZE];
            pc++;
            left--;
          }
          continue;
        }
        case Code.STORE -> {
          slots[operand] = slots[--top];
          pc++;
          continue;
        }
        case Code.WIDE_LOAD -> {
          top = push(slots, top, slots[operand], 1);
          pc++;
          continue;
        }
        case Code.WIDE_STORE -> {
          top -= 2;
          slots[operand] = slots[top];
          pc++;
          continue;
        }
        case Code.CONSTANT -> {
          slots[top++] = frame.method.links[pc++];
          continue;
        }
        case Code.WIDE_CONSTANT -> {
          top = push(slots, top, frame.method.links[pc++], 1);
          continue;
        }
        case Code.POP -> {
          top -= operand;
          pc++;
          continue;
        }
        case Code.DUP -> {
          slots[top] = slots[top - 1];
          top++;
          pc++;
          continue;
        }
        case Code.ADD -> {
          if (!(slots[top - 2] instanceof Integer one && slots[top - 1] instanceof Integer other)) {
            break loop;
          }
          slots[--top - 1] = one + other;
          pc++;
          continue;
        }
        case Code.INT_OPERATION -> {
          if (!(slots[top - 2] instanceof Integer one && slots[top - 1] instanceof Integer other)) {
            break loop;
          }
          slots[--top - 1] = Arithmetic.ofInts(operand, one, other);
          pc++;
          continue;
        }
        case Code.INCREMENT -> {
          if (!(slots[operand & 0xFF] instanceof Integer count)) {
            break loop;
          }
          slots[operand & 0xFF] = count + (operand >> Byte.SIZE);
          pc++;
          continue;
        }
        case Code.GET_FIELD, Code.LOAD_AND_FIELD -> {
          Object base = slots[(code[pc] & 0xFF) == Code.GET_FIELD ? --top : operand];
          pc += (code[pc] & 0xFF) == Code.GET_FIELD ? 0 : 1;
          int field = code[pc] >> Byte.SIZE;
          Object value =
              (code[pc] & 0xFF) == Code.GET_FIELD
                      && heap != null
                      && !heap.needsBus(field)
                      && base instanceof Ref object
                  ? heap.load(object, field >> Code.FIELD_BITS, frame.context + pc)
                  : null;
          if (value == null) {
            slots[top++] = base;
            break loop;
          }
          top = push(slots, top, value, field & 1);
          pc++;
          continue;
        }
        case Code.GET_ELEMENT -> {
          if (heap == null
              || !(slots[top - 2] instanceof Ref array
                  && slots[top - 1] instanceof Integer index)) {
            break loop;
          }
          Object value = heap.load(array, index, frame.context + pc);
          if (value == null) {
            break loop;
          }
          top = push(slots, top - 2, value, operand);
          pc++;
          continue;
        }
        case Code.CALL -> {
          frame.pc = pc;
          frame.top = top;
          Frame next = Calls.enterAtOnce(run, frame, (CallSite) frame.method.links[pc]);
          if (next == null) {
            break loop;
          }
          frame = next;
          slots = frame.slots;
          code = frame.method.code();
          pc = frame.pc;
          top = frame.top;
          continue;
        }
        case Code.RETURN -> {
          if (!Calls.canLeaveAtOnce(run, frame)) {
            break loop;
          }
          Object[] inner = slots;
          int result = top - operand;
          frame.method.spareFrame = frame;
          frame = thread.returnToCaller();
          slots = frame.slots;
          code = frame.method.code();
          pc = frame.pc + 1;
          top = operand == 0 ? frame.top : push(slots, frame.top, inner[result], operand - 1);
          continue;
        }
        case Code.GOTO -> outcome = -1;
        case Code.IF_ZERO -> {
          if (!(slots[top - 1] instanceof Integer value)) {
            break loop;
          }
          outcome = operand & compare(value, 0);
          top--;
        }
        case Code.IF_INTS -> {
          if (!(slots[top - 2] instanceof Integer one && slots[top - 1] instanceof Integer other)) {
            break loop;
          }
          outcome = operand & compare(one, other);
          top -= 2;
        }
        case Code.IF_NULL -> {
          if (Term.isPending(slots[top - 1])) {
            break loop;
          }
          outcome = operand & (slots[--top] == Values.NULL ? Code.EQUAL : Code.LESS);
        }
        case Code.IF_SAME -> {
          if (Term.isPending(slots[top - 2]) || Term.isPending(slots[top - 1])) {
            break loop;
          }
          top -= 2;
          outcome = operand & (slots[top].equals(slots[top + 1]) ? Code.EQUAL : Code.LESS);
        }
        case Code.UNLINKED -> {
          break loop;
        }
        default -> {
          int after = lessCommon(run, frame, pc, top);
          if (after < 0) {
            break loop;
          }
          top = after;
          pc++;
          continue;
        }
      }
      int from = pc;
      pc = outcome == 0 ? pc + 1 : operand >> Code.CONDITION_BITS;
      if (pc <= from && ++thread.turns >= run.nextLook) {
        run.looksNow = true;
        break;
      }
    }
    frame.pc = pc;
    frame.top = top;
    return left;
  }

  /** Returns the new top of the stack, or -1 if the instruction has been left alone. */
  private static int lessCommon(Execution run, Frame frame, int pc, int top) {
    Object[] slots = frame.slots;
    int operand = frame.method.code()[pc] >> Byte.SIZE;
    Object link = frame.method.links[pc];
    Heap heap = run.heap;
    int site = frame.context + pc;
    return switch (frame.method.code()[pc] & 0xFF) {
      case Code.PUT_FIELD -> {
        int base = top - 2 - (operand & 1);
        yield heap != null
                && !heap.needsBus(operand)
                && slots[base] instanceof Ref object
                && heap.store(object, operand >> Code.FIELD_BITS, slots[base + 1], site)
            ? base
            : -1;
      }
      case Code.PUT_ELEMENT -> {
        int base = top - 3 - operand;
        yield heap != null
                && slots[base] instanceof Ref array
                && slots[base + 1] instanceof Integer index
                && fits(slots[base + 2], array.type().element())
                && heap.store(array, index, slots[base + 2], site)
            ? base
            : -1;
      }
      case Code.GET_STATIC -> {
        Object value =
            heap == null || heap.needsBus(operand) || !((FieldInfo) link).owner().initialised
                ? null
                : heap.load(((FieldInfo) link).storage, 0, site);
        yield value == null ? -1 : push(slots, top, value, operand & 1);
      }
      case Code.LENGTH ->
          slots[top - 1] instanceof Ref array ? push(slots, top - 1, array.length(), 0) : -1;
      case Code.NEW ->
          heap != null && ((Klass) link).initialised
              ? push(slots, top, heap.allocate(run.thread, (Klass) link, 0), 0)
              : -1;
      case Code.NEW_ARRAY ->
          heap != null && slots[top - 1] instanceof Integer length && Heap.isShort(length)
              ? push(slots, top - 1, heap.allocate(run.thread, (Klass) link, length), 0)
              : -1;
      case Code.CAST -> fits(slots[top - 1], (Klass) link) ? top : -1;
      case Code.INSTANCE_OF ->
          slots[top - 1] instanceof Ref object
              ? push(slots, top - 1, Values.of(object.type().isA((Klass) link)), 0)
              : -1;
      case Code.CALCULATE -> calculate(slots, top, operand);
      default -> shuffle(slots, top, operand);
    };
  }

  /** False also where that takes more than a glance. */
  private static boolean fits(Object value, @Nullable Klass type) {
    return value instanceof Ref object
        ? type != null && object.type().isA(type)
        : value instanceof Number || value == Values.NULL;
  }

  private static int calculate(Object[] slots, int top, int opcode) {
    int[] sizes = Arithmetic.slotsOf(opcode);
    int base = top - sizes[0] - (sizes.length > 2 ? sizes[1] : 0);
    return slots[base] instanceof Number one
            && slots[sizes.length > 2 ? base + sizes[0] : base] instanceof Number other
            && !(Arithmetic.divides(opcode) && other.longValue() == 0)
        ? push(slots, base, Arithmetic.of(opcode, one, other), sizes[sizes.length - 1] - 1)
        : -1;
  }

  private static int shuffle(Object[] slots, int top, int opcode) {
    if (opcode == Opcodes.SWAP) {
      Object upper = slots[top - 1];
      slots[top - 1] = slots[top - 2];
      slots[top - 2] = upper;
      return top;
    }
    // It copies the top one or two slots to below those that are under them.
    int count = 1 + (opcode - Opcodes.DUP) / 3;
    int base = top - count - (opcode - Opcodes.DUP) % 3;
    for (int slot = top - 1; slot >= base; slot--) {
      slots[slot + count] = slots[slot];
    }
    slots[base] = slots[top];
    slots[base + count - 1] = slots[top + count - 1];
    return top + count;
  }

  private static int push(Object[] slots, int top, Object value, int wide) {
    slots[top] = value;
    if (wide != 0) {
      slots[top + 1] = Values.NOTHING;
    }
    return top + 1 + wide;
  }

  private static int compare(int one, int other) {
    return one < other ? Code.LESS : one == other ? Code.EQUAL : Code.GREATER;
  }
}
