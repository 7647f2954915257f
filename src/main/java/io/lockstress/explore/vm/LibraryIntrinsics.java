package io.lockstress.explore.vm;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.lang.invoke.VarHandle;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The native and reflective corners of the JDK that ordinary code and the atomics reach. */
final class LibraryIntrinsics {
  private static final Map<String, String> BOXES =
      Map.of(
          "Z",
          "java/lang/Boolean",
          "B",
          "java/lang/Byte",
          "S",
          "java/lang/Short",
          "C",
          "java/lang/Character",
          "I",
          "java/lang/Integer",
          "J",
          "java/lang/Long",
          "F",
          "java/lang/Float",
          "D",
          "java/lang/Double");
  private static final String LOOKUP = "java/lang/invoke/MethodHandles$Lookup";

  private LibraryIntrinsics() {}

  static boolean isBox(String owner) {
    return BOXES.containsValue(owner);
  }

  static String boxOf(Type primitive) {
    return requireNonNull(BOXES.get(primitive.getDescriptor()));
  }

  static @Nullable Object call(String owner, Call call) {
    Vm vm = call.run.vm;
    if (isBox(owner)
        && call.name.equals("valueOf")
        && Values.isPrimitive(call.type(0))
        && !owner.endsWith("Boolean")) {
      return Term.of(new Operator.Box(vm.klass(owner)), call.value(0));
    }
    return switch (owner.substring(owner.lastIndexOf('/') + 1) + "." + call.name) {
      case "CDS.getRandomSeedForDumping" -> Long.valueOf(1);
      case "CDS.initializeFromArchive",
          "ThreadLocal.<init>",
          "Field.setAccessible",
          "Reference.reachabilityFence" ->
          Values.NOTHING;
      case "Throwable.<init>" -> {
        call.run.noteThrowable(
            call.get(0, Ref.class).type(),
            call.count() > 1 && call.value(1) instanceof String message ? message : "");
        yield Values.NOTHING;
      }
      case "Object.getClass" -> vm.typeOf(call.get(0, Object.class));
      case "Object.hashCode", "System.identityHashCode" ->
          Integer.valueOf(
              call.get(0, Object.class) instanceof Ref ref
                  ? 31 * ref.serial() + ref.maker() + 2
                  : 0);
      case "Runtime.availableProcessors" -> Integer.valueOf(Math.max(2, vm.script().threads()));
      case "AtomicLong.VMSupportsCS8" -> Values.of(true);
      case "Class.desiredAssertionStatus" -> Values.of(false);
      case "Class.getName" -> call.get(0, Klass.class).toString();
      case "Class.getSimpleName" -> call.get(0, Klass.class).simpleName();
      case "Class.getComponentType" ->
          requireNonNullElse(call.get(0, Klass.class).element(), Values.NULL);
      case "Class.getPrimitiveClass" -> primitiveNamed(vm, call.get(0, String.class));
      case "Class.getDeclaredField" ->
          new Immutable(vm.klass("java/lang/reflect/Field"), slot(call, 0));
      case "Field.get" -> theUnsafe(call);
      case "Array.getLength" -> Integer.valueOf(call.get(0, Ref.class).length());
      case "Array.newArray" ->
          call.run.allocate(
              vm.klass("[" + call.get(0, Klass.class).type().getDescriptor()),
              call.get(1, Integer.class));
      case "MethodHandles.lookup" ->
          new Immutable(vm.klass(LOOKUP), call.run.thread.top().routine.owner());
      case "MethodHandles.privateLookupIn", "MethodHandles$Lookup.in" ->
          new Immutable(vm.klass(LOOKUP), call.get(call.name.equals("in") ? 1 : 0, Klass.class));
      case "MethodHandles$Lookup.lookupClass" -> call.content(0);
      case "MethodHandles$Lookup.findVarHandle", "MethodHandles$Lookup.findStaticVarHandle" ->
          new Immutable(vm.klass(VarHandle.class), slot(call, 1));
      case "MethodHandles$Lookup.unreflectVarHandle" ->
          new Immutable(vm.klass(VarHandle.class), call.content(1));
      case "MethodHandles.arrayElementVarHandle" ->
          new Immutable(vm.klass(VarHandle.class), call.get(0, Klass.class));
      default -> HostCalls.call(owner, call);
    };
  }

  /** The field named by a class argument and the text after it. */
  static Slot slot(Call call, int argument) {
    Slot slot =
        call.get(argument, Klass.class)
            .slot(call.get(argument + 1, String.class))
            .orElseThrow(() -> new Halt.Raise(NoSuchFieldException.class));
    if (slot.is(Opcodes.ACC_STATIC)) {
      Calls.initialiseUnlessJdk(call.run.vm, slot.owner());
    }
    return slot;
  }

  private static Object theUnsafe(Call call) {
    Slot slot = (Slot) call.content(0);
    if (!slot.name().equals("theUnsafe")) {
      throw new Halt.Unsupported("reflection cannot be interpreted");
    }
    return new Immutable(slot.owner(), Values.NOTHING);
  }

  private static Klass primitiveNamed(Vm vm, String name) {
    return vm.klass(
        BOXES.keySet().stream()
            .map(Type::getType)
            .filter(type -> type.getClassName().equals(name))
            .findFirst()
            .orElse(Type.VOID_TYPE));
  }
}
