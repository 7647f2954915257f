package io.lockstress.vm.jdk;

import io.lockstress.vm.Call;
import io.lockstress.vm.Location;
import io.lockstress.vm.Op;
import io.lockstress.vm.Ordering;
import io.lockstress.vm.Values;
import io.lockstress.vm.WindowEntry;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a method of {@code VarHandle} or {@code Unsafe} does to memory, as its name tells.
 *
 * @param typeName the type in the name of a method of {@code Unsafe}
 */
record AccessMode(Op op, Ordering ordering, String typeName) {
  private static final Pattern METHOD =
      Pattern.compile(
          "(getAndSet|getAndAdd|getAndBitwiseOr|getAndBitwiseAnd|getAndBitwiseXor|compareAndSet"
              + "|weakCompareAndSet|compareAndExchange|get|set|put)"
              + "(Int|Long|Reference|Boolean|Byte|Short|Char|Float|Double|)"
              + "(Plain|Opaque|Acquire|Release|Volatile|)");

  static final Map<String, WindowEntry.Fence> FENCES =
      Map.of(
          "fullFence", WindowEntry.Fence.FULL,
          "acquireFence", WindowEntry.Fence.ACQUIRE,
          "loadFence", WindowEntry.Fence.ACQUIRE,
          "releaseFence", WindowEntry.Fence.RELEASE,
          "storeFence", WindowEntry.Fence.RELEASE,
          "loadLoadFence", WindowEntry.Fence.LOAD_LOAD,
          "storeStoreFence", WindowEntry.Fence.STORE_STORE);

  static Optional<AccessMode> of(String method) {
    Matcher parts = METHOD.matcher(method);
    if (!parts.matches()) {
      return Optional.empty();
    }
    Op op = opOf(parts.group(1));
    return Optional.of(new AccessMode(op, orderingOf(op, parts.group(3)), parts.group(2)));
  }

  static Object fence(Call call, WindowEntry.Fence fence) {
    call.run.fence(fence);
    return Values.NOTHING;
  }

  int operands() {
    return switch (op) {
      case LOAD -> 0;
      case CAS, WEAK_CAS, EXCHANGE -> 2;
      default -> 1;
    };
  }

  /** The operands are the call's last arguments. */
  Object perform(Call call, Location location) {
    Object operand = operands() > 0 ? call.value(call.count() - 1) : Values.NOTHING;
    if (Tearing.applies(call.run, location, op, ordering)) {
      return Tearing.perform(call.run, location, op, operand);
    }
    return call.run.access(
        op,
        location,
        operand,
        operands() > 1 ? call.value(call.count() - 2) : Values.NOTHING,
        ordering);
  }

  private static Op opOf(String verb) {
    return switch (verb) {
      case "get" -> Op.LOAD;
      case "getAndSet" -> Op.SWAP;
      case "getAndAdd" -> Op.ADD;
      case "getAndBitwiseOr" -> Op.OR;
      case "getAndBitwiseAnd" -> Op.AND;
      case "getAndBitwiseXor" -> Op.XOR;
      case "compareAndSet" -> Op.CAS;
      case "weakCompareAndSet" -> Op.WEAK_CAS;
      case "compareAndExchange" -> Op.EXCHANGE;
      default -> Op.STORE;
    };
  }

  private static Ordering orderingOf(Op op, String suffix) {
    return switch (suffix) {
      case "Opaque", "Plain" -> Ordering.OPAQUE;
      case "Acquire" -> Ordering.ACQUIRE;
      case "Release" -> Ordering.RELEASE;
      case "Volatile" -> Ordering.VOLATILE;
      default -> op.canSplit() ? Ordering.VOLATILE : Ordering.PLAIN;
    };
  }
}
