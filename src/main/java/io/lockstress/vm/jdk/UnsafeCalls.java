package io.lockstress.vm.jdk;

import static java.util.Objects.requireNonNull;

import io.lockstress.vm.Boundary;
import io.lockstress.vm.Call;
import io.lockstress.vm.Copier;
import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.Klass;
import io.lockstress.vm.Location;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.Operator;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Span;
import io.lockstress.vm.Term;
import io.lockstress.vm.Trap;
import io.lockstress.vm.Values;
import io.lockstress.vm.WindowEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Memory by address. An array has HotSpot's layout, a field's offset is a number that only stands
 * for it, and a block outside the heap is an array of bytes. Exact, except that a wild address
 * throws an exception where a JVM would corrupt memory or crash.
 */
final class UnsafeCalls {
  static final String OWNER = "jdk/internal/misc/Unsafe";

  private static final int ARRAY_BASE = 16;

  /** Offsets of fields lie above those of any array's elements, and addresses above both. */
  private static final int FIELD_BITS = 36;

  private static final int BLOCK_BITS = 40;

  private final List<FieldInfo> fields = new ArrayList<>();
  private final List<Ref> blocks = new ArrayList<>();
  private final Map<Ref, Integer> blockNumbers = new HashMap<>();
  private long saltOfBlocks;
  private final Operator baseAt = operands -> baseAt(operands.get(0), (Long) operands.get(1));

  private record KeyAt(UnsafeCalls memory, Type type, boolean bigEndian)
      implements Operator.AnyKey {
    @Override
    public Object apply(List<Object> operands) {
      return memory.keyAt(operands.get(0), (Long) operands.get(1), this);
    }
  }

  void copyFrom(UnsafeCalls other, Copier copier) {
    fields.addAll(copier.of(other.fields));
    other.blocks.forEach(block -> numberOfBlock(copier.of(block), saltOfBlocks));
  }

  Boundary.@Nullable Native nativeOf(MethodInfo method) {
    WindowEntry.Fence fence = AccessMode.FENCES.get(method.name());
    if (fence != null) {
      return call -> AccessMode.fence(call, fence);
    }
    AccessMode mode = AccessMode.of(method.name()).orElse(null);
    Type[] parameters = Type.getArgumentTypes(method.node().desc);
    if (mode != null && parameters.length > 1 && parameters[0].getSort() == Type.OBJECT) {
      Type type =
          mode.operands() == 0
              ? Type.getReturnType(method.node().desc)
              : parameters[parameters.length - 1];
      return call -> mode.perform(call, at(call, call.value(1), call.value(2), type, false));
    }
    return method.is(Opcodes.ACC_NATIVE) ? this::call : null;
  }

  Object call(Call call) {
    return switch (call.name) {
      case "registerNatives", "freeMemory0" -> Values.NOTHING;
      case "arrayBaseOffset0" -> Span.valueOf(ARRAY_BASE, call.returnType());
      case "arrayIndexScale0" ->
          Integer.valueOf(Span.sizeOf(requireNonNull(call.get(1, Klass.class).element()).type()));
      case "offsetOf" ->
          numberOf(fields, call.get(0, FieldInfo.class)) * Long.BYTES + (1L << FIELD_BITS);
      case "addressOf" -> {
        call.run.thread.keep(call.value(0));
        yield (numberOfBlock(call.get(0, Ref.class), call.vm.salt()) + 1L) << BLOCK_BITS;
      }
      default -> throw Releases.noModel(call);
    };
  }

  /** A sample's objects hold their own cells, so it must not find those of an earlier one. */
  private int numberOfBlock(Ref block, long salt) {
    if (salt != saltOfBlocks) {
      saltOfBlocks = salt;
      while (!blocks.isEmpty() && blocks.get(blocks.size() - 1).maker() >= 0) {
        blockNumbers.remove(blocks.remove(blocks.size() - 1));
      }
    }
    int number = blockNumbers.computeIfAbsent(block, absent -> blocks.size());
    if (number == blocks.size()) {
      blocks.add(block);
    }
    blocks.set(number, block);
    return number;
  }

  private static <T> long numberOf(List<T> known, T thing) {
    if (!known.contains(thing)) {
      known.add(thing);
    }
    return known.indexOf(thing);
  }

  /** The place at an offset in an object, or at an address if the object is null. */
  Location at(Call call, Object object, Object offset, Type type, boolean bigEndian) {
    if (offset instanceof Long known && isField(known)) {
      FieldInfo field = fieldAt(known);
      if (object instanceof Ref target && !target.type().isA(field.owner())) {
        field = twinOf(field, target.type());
      }
      if (!sameKind(field.type(), type)) {
        throw new Trap.Unsupported(
            "Unsafe reads or writes the field " + field.name() + " as " + type.getClassName());
      }
      return new Location(object, field);
    }
    return new Location(
        object instanceof Ref ? object : Term.of(baseAt, object, offset),
        Term.of(new KeyAt(this, type, bigEndian), object, offset));
  }

  /**
   * Code reaches a hidden field by the offset of one in a class of the same shape. HotSpot puts the
   * primitive fields of the topmost class first, so those lie alike if their types are alike.
   */
  private static FieldInfo twinOf(FieldInfo field, Klass type) {
    List<FieldInfo> own = firstFieldsOf(field.owner());
    List<FieldInfo> other = firstFieldsOf(type);
    if (!own.contains(field)
        || !Arrays.equals(
            own.stream().map(FieldInfo::type).toArray(),
            other.stream().map(FieldInfo::type).toArray())) {
      throw new Trap.Unsupported(
          "Unsafe uses the offset of %s.%s in a %s".formatted(field.owner(), field.name(), type));
    }
    return other.get(own.indexOf(field));
  }

  private static List<FieldInfo> firstFieldsOf(Klass type) {
    Klass parent = type.parent();
    return parent != null && parent.parent() != null
        ? firstFieldsOf(parent)
        : type.fields().stream()
            .filter(field -> !field.is(Opcodes.ACC_STATIC | Boundary.ADDED))
            .filter(field -> Values.isPrimitive(field.type()))
            .toList();
  }

  private Object baseAt(Object object, long offset) {
    long block = (offset >> BLOCK_BITS) - 1;
    return object == Values.NULL && block >= 0 && block < blocks.size()
        ? blocks.get((int) block)
        : object;
  }

  private Object keyAt(Object object, long offset, KeyAt access) {
    if (isField(offset)) {
      return sameKind(fieldAt(offset).type(), access.type) ? fieldAt(offset) : Values.NULL;
    }
    Klass element = baseAt(object, offset) instanceof Ref array ? array.type().element() : null;
    if (element == null || Values.isPrimitive(element.type()) != Values.isPrimitive(access.type)) {
      return Values.NULL;
    }
    long bytes = object == Values.NULL ? offset % (1L << BLOCK_BITS) : offset - ARRAY_BASE;
    int size = Span.sizeOf(element.type());
    boolean whole = sameKind(element.type(), access.type) && bytes % size == 0;
    if (whole && !access.bigEndian) {
      return bytes / size == (int) (bytes / size) ? (Object) (int) (bytes / size) : Values.NULL;
    }
    return Values.isPrimitive(access.type)
        ? new Span(bytes, access.type, access.bigEndian)
        : Values.NULL;
  }

  private boolean isField(long offset) {
    return offset >> FIELD_BITS == 1 && (offset - (1L << FIELD_BITS)) / Long.BYTES < fields.size();
  }

  private FieldInfo fieldAt(long offset) {
    return fields.get((int) ((offset - (1L << FIELD_BITS)) / Long.BYTES));
  }

  private static boolean sameKind(Type one, Type other) {
    return one.equals(other)
        || (!Values.isPrimitive(one) && !Values.isPrimitive(other))
        || (Span.sizeOf(one) == 1 && Span.sizeOf(other) == 1);
  }

  /** The offset of an index in an array of bytes. */
  static long offsetOfByte(int index) {
    return ARRAY_BASE + (long) index;
  }
}
