package io.lockstress.explore.vm;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The accesses and fences of {@code VarHandle} and {@code Unsafe}. */
final class MemoryIntrinsics {
  private static final Pattern METHOD =
      Pattern.compile(
          "(getAndSet|getAndAdd|getAndBitwiseOr|getAndBitwiseAnd|getAndBitwiseXor|compareAndSet|compareAndSwap|weakCompareAndSet|compareAndExchange|putOrdered|get|set|put)(?:Int|Long|Reference|Object|Boolean|Byte|Short|Char|Float|Double)?(Plain|Opaque|Acquire|Release|Volatile|)");

  /** Field offsets start far above any array index, whose base is 0 and whose scale is 1. */
  private static final long FIRST_FIELD_OFFSET = 1L << 40;

  private static final Map<String, Issued.Fence> FENCES =
      Map.of(
          "fullFence",
          Issued.Fence.FULL,
          "acquireFence",
          Issued.Fence.ACQUIRE,
          "loadFence",
          Issued.Fence.ACQUIRE,
          "releaseFence",
          Issued.Fence.RELEASE,
          "storeFence",
          Issued.Fence.RELEASE,
          "loadLoadFence",
          Issued.Fence.LOAD_LOAD,
          "storeStoreFence",
          Issued.Fence.STORE_STORE);

  private MemoryIntrinsics() {}

  static Object call(String owner, Call call) {
    Issued.Fence fence = FENCES.get(call.name);
    if (fence != null) {
      call.run.bus.fence(call.run.thread, fence);
      return Values.NOTHING;
    }
    Matcher method = METHOD.matcher(call.name);
    if (!method.matches()) {
      return helper(owner, call);
    }
    Op op = opOf(method.group(1));
    Ordering ordering = orderingOf(op, method.group(1), method.group(2));
    return owner.endsWith("Unsafe")
        ? throughOffset(call, op, ordering)
        : throughHandle(call, op, ordering);
  }

  private static Object helper(String owner, Call call) {
    Vm vm = call.run.vm;
    return switch (call.name) {
      case "getUnsafe" -> new Immutable(vm.klass(owner), Values.NOTHING);
      case "withInvokeExactBehavior", "withInvokeBehavior" -> call.value(0);
      case "arrayBaseOffset" -> Values.zeroOf(call.returnType());
      case "arrayIndexScale" -> Integer.valueOf(1);
      case "objectFieldOffset" -> {
        vm.offsets.add(
            call.count() == 2 ? (Slot) call.content(1) : LibraryIntrinsics.slot(call, 1));
        yield Long.valueOf(FIRST_FIELD_OFFSET + vm.offsets.size() - 1);
      }
      default -> throw call.unsupported();
    };
  }

  private static Object throughOffset(Call call, Op op, Ordering ordering) {
    if (call.count() < 3 || Values.isPrimitive(call.type(1))) {
      throw new Halt.Unsupported("memory outside the heap cannot be interpreted");
    }
    long offset = call.get(2, Long.class);
    Object key =
        offset >= FIRST_FIELD_OFFSET
            ? call.run.vm.offsets.get((int) (offset - FIRST_FIELD_OFFSET))
            : (Object) (int) offset;
    return perform(call, op, ordering, new Location(call.value(1), key), 3, call::value);
  }

  private static Object throughHandle(Call call, Op op, Ordering ordering) {
    Object target = call.content(0);
    Type variable =
        target instanceof Slot slot
            ? slot.type()
            : requireNonNull(((Klass) target).element()).type();
    Location location;
    int firstOperand;
    if (target instanceof Slot slot) {
      boolean isStatic = slot.is(Opcodes.ACC_STATIC);
      location = new Location(isStatic ? slot.owner() : call.value(1), slot);
      firstOperand = isStatic ? 1 : 2;
    } else {
      location = new Location(call.value(1), call.value(2));
      firstOperand = 3;
    }
    Object result =
        perform(
            call,
            op,
            ordering,
            location,
            firstOperand,
            argument -> adapt(call, call.value(argument), call.type(argument), variable));
    return op == Op.CAS || op == Op.WEAK_CAS || call.returnType().getSize() == 0
        ? result
        : adapt(call, result, variable, call.returnType());
  }

  private static Object perform(
      Call call,
      Op op,
      Ordering ordering,
      Location location,
      int firstOperand,
      IntFunction<Object> operandAt) {
    int operands = call.count() - firstOperand;
    return call.run.access(
        op,
        location,
        operands > 0 ? operandAt.apply(call.count() - 1) : Values.NOTHING,
        operands > 1 ? operandAt.apply(firstOperand) : Values.NOTHING,
        ordering);
  }

  /** A handle converts between the types at the call and its variable's, as an assignment does. */
  private static Object adapt(Call call, Object value, Type from, Type to) {
    if (Values.isPrimitive(from) != Values.isPrimitive(to)) {
      return Term.of(
          Values.isPrimitive(to)
              ? new Operator.Unbox(Values.zeroOf(to))
              : new Operator.Box(call.run.vm.klass(LibraryIntrinsics.boxOf(from))),
          value);
    }
    if (from.equals(to)) {
      return value;
    }
    return switch (to.getSort()) {
      case Type.LONG -> Term.of(new Arithmetic(Opcodes.I2L), value);
      case Type.FLOAT -> Term.of(new Arithmetic(Opcodes.I2F), value);
      case Type.DOUBLE -> Term.of(new Arithmetic(Opcodes.I2D), value);
      default -> value;
    };
  }

  private static Op opOf(String verb) {
    return switch (verb) {
      case "get" -> Op.LOAD;
      case "getAndSet" -> Op.SWAP;
      case "getAndAdd" -> Op.ADD;
      case "getAndBitwiseOr" -> Op.OR;
      case "getAndBitwiseAnd" -> Op.AND;
      case "getAndBitwiseXor" -> Op.XOR;
      case "compareAndSet", "compareAndSwap" -> Op.CAS;
      case "weakCompareAndSet" -> Op.WEAK_CAS;
      case "compareAndExchange" -> Op.EXCHANGE;
      default -> Op.STORE;
    };
  }

  private static Ordering orderingOf(Op op, String verb, String suffix) {
    boolean update = op.reads() && op.writes();
    return switch (verb.equals("putOrdered") ? "Release" : suffix) {
      case "Opaque", "Plain" -> Ordering.OPAQUE;
      case "Acquire" -> Ordering.ACQUIRE;
      case "Release" -> Ordering.RELEASE;
      case "Volatile" -> Ordering.VOLATILE;
      default -> update ? Ordering.VOLATILE : Ordering.PLAIN;
    };
  }
}
