package io.lockstress.vm.jdk;

import static java.util.Objects.requireNonNull;

import io.lockstress.vm.Arithmetic;
import io.lockstress.vm.Boundary;
import io.lockstress.vm.Call;
import io.lockstress.vm.Immutable;
import io.lockstress.vm.Klass;
import io.lockstress.vm.Location;
import io.lockstress.vm.Op;
import io.lockstress.vm.Ordering;
import io.lockstress.vm.Routine;
import io.lockstress.vm.Slot;
import io.lockstress.vm.Term;
import io.lockstress.vm.Trap;
import io.lockstress.vm.Values;
import io.lockstress.vm.WindowEntry;
import java.lang.invoke.WrongMethodTypeException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Calls of variable and method handles. They convert their arguments as {@code invoke} does, and
 * leave out the checks of exact types and of alignment.
 */
final class HandleCalls {
  static final String VAR_HANDLE = "java/lang/invoke/VarHandle";
  private static final Type METHOD_HANDLE = Type.getObjectType("java/lang/invoke/MethodHandle");

  /** A handle's content is this, a {@link Slot}, or the {@link Klass} of an array. */
  record View(Type type, boolean bigEndian, boolean ofBuffer) {}

  private final UnsafeCalls unsafe;

  HandleCalls(UnsafeCalls unsafe) {
    this.unsafe = unsafe;
  }

  static Boundary.@Nullable Native nativeOf(Routine routine) {
    WindowEntry.Fence fence = AccessMode.FENCES.get(routine.name());
    if (fence != null) {
      return call -> AccessMode.fence(call, fence);
    }
    return routine.name().startsWith("withInvoke") ? call -> call.value(0) : null;
  }

  Boundary.@Nullable Native polymorphic(MethodInsnNode site) {
    if (site.owner.equals(METHOD_HANDLE.getInternalName()) && site.name.matches("invoke(Exact)?")) {
      return HandleCalls::invoke;
    }
    AccessMode mode = site.owner.equals(VAR_HANDLE) ? AccessMode.of(site.name).orElse(null) : null;
    return mode == null ? null : call -> access(call, mode);
  }

  private Object access(Call call, AccessMode mode) {
    Object target = call.get(0, Immutable.class).content();
    List<Type> exact = new ArrayList<>(List.of(Generated.OBJECT));
    Type variable;
    if (target instanceof Slot slot) {
      variable = slot.type();
      exact.addAll(slot.is(Opcodes.ACC_STATIC) ? List.of() : List.of(Generated.OBJECT));
    } else {
      variable =
          target instanceof View view
              ? view.type
              : requireNonNull(((Klass) target).element()).type();
      exact.addAll(List.of(Generated.OBJECT, Type.INT_TYPE));
    }
    exact.addAll(Collections.nCopies(mode.operands(), variable));
    Type result =
        mode.op() == Op.CAS || mode.op() == Op.WEAK_CAS
            ? Type.BOOLEAN_TYPE
            : mode.op() == Op.STORE ? Type.VOID_TYPE : variable;
    if (exact.size() != call.count()) {
      throw new Trap.Raise(WrongMethodTypeException.class, call.name + call.descriptor);
    }
    boolean fits =
        IntStream.range(0, call.count()).allMatch(index -> fits(call.type(index), exact.get(index)))
            && (call.returnType().getSize() == 0 || fits(result, call.returnType()));
    if (!fits) {
      return call.redirect(adapter(call, exact, result));
    }
    if (target instanceof Klass && mode.operands() > 0 && !Values.isPrimitive(variable)) {
      call.run.requireStorable(call.value(1), call.value(call.count() - 1));
    }
    return mode.perform(call, placeOf(call, target));
  }

  private Location placeOf(Call call, Object target) {
    if (target instanceof Slot slot && slot.is(Opcodes.ACC_STATIC)) {
      call.run.initialise(slot.owner());
      return new Location(slot.owner(), slot);
    }
    if (!(target instanceof View view)) {
      return new Location(call.value(1), target instanceof Slot ? target : call.value(2));
    }
    Object base = call.run.nonNull(call.value(1));
    Object start = view.ofBuffer ? fieldOfBuffer(call, "address") : UnsafeCalls.offsetOfByte(0);
    return unsafe.at(
        call,
        view.ofBuffer ? fieldOfBuffer(call, "hb") : base,
        Term.of(
            new Arithmetic(Opcodes.LADD),
            start,
            Term.of(new Arithmetic(Opcodes.I2L), call.value(2))),
        view.type,
        view.bigEndian);
  }

  private static Object fieldOfBuffer(Call call, String name) {
    Slot field = call.vm.klass("java/nio/ByteBuffer").slot(name).orElseThrow();
    return call.run.load(new Location(call.value(1), field), Ordering.PLAIN);
  }

  private static boolean fits(Type from, Type to) {
    return from.equals(to) || (from.getSort() >= Type.ARRAY && to.getSort() >= Type.ARRAY);
  }

  /** A method with the call's types, which makes the same call with the handle's. */
  private static Routine adapter(Call call, List<Type> exact, Type result) {
    String inner =
        Type.getMethodDescriptor(result, exact.subList(1, exact.size()).toArray(Type[]::new));
    return call.vm.generate(
        List.of(call.name, call.descriptor, inner),
        name ->
            Generated.withMethod(
                name,
                withReceiver(call),
                code -> {
                  for (int index = 0; index < exact.size(); index++) {
                    code.loadArg(index);
                    Generated.convert(code, call.type(index), exact.get(index));
                  }
                  code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, VAR_HANDLE, call.name, inner, false);
                  Generated.convert(code, result, call.returnType());
                }));
  }

  private static Object invoke(Call call) {
    return call.redirect(
        call.vm.generate(
            List.of("invoke", call.descriptor),
            name -> Generated.withMethod(name, withReceiver(call), HandleCalls::invokeBoxed)));
  }

  private static void invokeBoxed(GeneratorAdapter code) {
    Type[] types = code.getArgumentTypes();
    code.loadArg(0);
    code.push(types.length - 1);
    code.newArray(Generated.OBJECT);
    for (int index = 1; index < types.length; index++) {
      code.dup();
      code.push(index - 1);
      code.loadArg(index);
      Generated.convert(code, types[index], Generated.OBJECT);
      code.arrayStore(Generated.OBJECT);
    }
    code.invokeVirtual(METHOD_HANDLE, Method.getMethod("Object invokeWithArguments(Object[])"));
    Generated.convert(code, Generated.OBJECT, code.getReturnType());
  }

  private static String withReceiver(Call call) {
    return "(" + Generated.OBJECT.getDescriptor() + call.descriptor.substring(1);
  }
}
