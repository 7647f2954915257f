package io.lockstress.vm.jdk;

import static java.util.Objects.requireNonNull;

import io.lockstress.results.Difference;
import io.lockstress.vm.Arithmetic;
import io.lockstress.vm.Boundary;
import io.lockstress.vm.Call;
import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.Immutable;
import io.lockstress.vm.JvmMessages;
import io.lockstress.vm.Klass;
import io.lockstress.vm.Location;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.Op;
import io.lockstress.vm.Ordering;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Term;
import io.lockstress.vm.Trap;
import io.lockstress.vm.Values;
import io.lockstress.vm.WindowEntry;
import java.lang.invoke.WrongMethodTypeException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** Calls of variable and method handles. They convert their arguments as {@code invoke} does. */
final class HandleCalls {
  static final String VAR_HANDLE = "java/lang/invoke/VarHandle";
  private static final Type METHOD_HANDLE = Type.getObjectType("java/lang/invoke/MethodHandle");

  private static final Pattern WIDENINGS = Pattern.compile("BS|[BSC]I|[BSCI]J|[BSCIJ]F|[BSCIJF]D");

  /** A final field. */
  record ReadOnly(FieldInfo field) {}

  /**
   * A handle's content is this, a {@link ReadOnly}, a {@link FieldInfo} or an array's {@link
   * Klass}.
   */
  record View(Type type, boolean bigEndian, boolean ofBuffer) {}

  private final UnsafeCalls unsafe;

  HandleCalls(UnsafeCalls unsafe) {
    this.unsafe = unsafe;
  }

  static Boundary.@Nullable Native nativeOf(MethodInfo method) {
    WindowEntry.Fence fence = AccessMode.FENCES.get(method.name());
    if (fence != null) {
      return call -> AccessMode.fence(call, fence);
    }
    return method.name().startsWith("withInvoke") ? call -> call.value(0) : null;
  }

  Boundary.@Nullable Native polymorphic(MethodInsnNode site) {
    if (site.owner.equals(METHOD_HANDLE.getInternalName())
        && site.name.matches("invoke(Exact|Basic)?")) {
      return Invokers::ofHandle;
    }
    AccessMode mode = site.owner.equals(VAR_HANDLE) ? AccessMode.of(site.name).orElse(null) : null;
    return mode == null ? null : new AccessSite(mode);
  }

  /** One call of a variable handle. It mostly meets one handle, whose types it checks once. */
  private final class AccessSite implements Boundary.Native {
    private final AccessMode mode;
    private @Nullable Object checked;
    private @Nullable MethodInfo adapter;

    /** The class that a stored reference must have. */
    private @Nullable Klass stored;

    AccessSite(AccessMode mode) {
      this.mode = mode;
    }

    @Override
    public Object call(Call call) {
      Object content = call.get(0, Immutable.class).content();
      Object target = content instanceof ReadOnly readOnly ? readOnly.field : content;
      if (!content.equals(checked)) {
        Type variable =
            target instanceof FieldInfo field
                ? field.type()
                : target instanceof View view
                    ? view.type
                    : requireNonNull(((Klass) target).element()).type();
        if (content instanceof ReadOnly && mode.op().writes()) {
          throw new Trap.Raise(UnsupportedOperationException.class, null);
        }
        checked = null;
        adapter = adapterFor(call, mode, target, variable);
        stored =
            mode.operands() == 0 || Values.isPrimitive(variable)
                ? null
                : target instanceof FieldInfo field
                    ? call.run.resolve(field.owner(), variable)
                    : ((Klass) target).element();
        checked = content;
      }
      return adapter != null ? call.redirect(adapter) : access(call, mode, target, stored);
    }
  }

  /** Null if the call has the handle's own types. */
  private static @Nullable MethodInfo adapterFor(
      Call call, AccessMode mode, Object target, Type variable) {
    List<Type> exact = new ArrayList<>(List.of(Generated.OBJECT));
    if (target instanceof FieldInfo field) {
      exact.addAll(field.is(Opcodes.ACC_STATIC) ? List.of() : List.of(Generated.OBJECT));
    } else {
      exact.addAll(List.of(Generated.OBJECT, Type.INT_TYPE));
    }
    exact.addAll(Collections.nCopies(mode.operands(), variable));
    Type result =
        mode.op() == Op.CAS || mode.op() == Op.WEAK_CAS
            ? Type.BOOLEAN_TYPE
            : mode.op() == Op.STORE ? Type.VOID_TYPE : variable;
    if (!supports(variable, mode.op())) {
      throw new Trap.Raise(UnsupportedOperationException.class, null);
    }
    if (exact.size() != call.count()
        || IntStream.range(0, call.count()).anyMatch(at -> narrows(call.type(at), exact.get(at)))
        || narrows(result, call.returnType())) {
      throw new Trap.Raise(WrongMethodTypeException.class, call.name + call.descriptor);
    }
    boolean fits =
        IntStream.range(0, call.count()).allMatch(index -> fits(call.type(index), exact.get(index)))
            && (call.returnType().getSize() == 0 || fits(result, call.returnType()));
    return fits ? null : adapter(call, exact, result);
  }

  private Object access(Call call, AccessMode mode, Object target, @Nullable Klass stored) {
    if (target instanceof Klass && stored != null) {
      call.run.requireStorable(call.value(1), call.value(call.count() - 1));
    }
    if (target instanceof FieldInfo field) {
      if (!field.is(Opcodes.ACC_STATIC)) {
        requireCast(call, 1, field.owner());
      }
      if (stored != null) {
        requireCast(call, call.count() - 1, stored);
      }
    } else if (target instanceof View view
        && (view.ofBuffer || !mode.ordering().equals(Ordering.PLAIN))
        && Routes.isUsers(call, Routes.DIRECT)) {
      call.run.meet(Difference.UNCHECKED_HANDLES);
    }
    return mode.perform(call, placeOf(call, target));
  }

  private static boolean supports(Type variable, Op op) {
    boolean bitwise = op == Op.OR || op == Op.AND || op == Op.XOR;
    return switch (variable.getSort()) {
      case Type.OBJECT, Type.ARRAY -> !bitwise && op != Op.ADD;
      case Type.FLOAT, Type.DOUBLE -> !bitwise;
      case Type.BOOLEAN -> op != Op.ADD;
      default -> true;
    };
  }

  /** Whether both are primitive, and the first does not widen to the second. */
  private static boolean narrows(Type from, Type to) {
    return !from.equals(to)
        && from.getSize() > 0
        && to.getSize() > 0
        && Values.isPrimitive(from)
        && Values.isPrimitive(to)
        && !WIDENINGS.matcher(from.getDescriptor() + to.getDescriptor()).matches();
  }

  /** Waiting for a pending value here would order accesses that a JVM need not. */
  private static void requireCast(Call call, int argument, Klass type) {
    Object value = call.value(argument);
    if (value instanceof Ref object && !object.type().isA(type)) {
      throw new Trap.Raise(
          ClassCastException.class,
          "Cannot cast " + JvmMessages.nameOf(object.type()) + " to " + JvmMessages.nameOf(type));
    } else if (Term.isPending(value)
        && !call.run.resolve(call.caller(), call.type(argument)).isA(type)
        && Routes.isUsers(call, Routes.DIRECT)) {
      call.run.meet(Difference.UNCHECKED_HANDLES);
    }
  }

  private Location placeOf(Call call, Object target) {
    if (target instanceof FieldInfo field && field.is(Opcodes.ACC_STATIC)) {
      call.run.initialise(field.owner());
      return new Location(field.owner(), field);
    }
    if (!(target instanceof View view)) {
      return new Location(call.value(1), target instanceof FieldInfo ? target : call.value(2));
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
    FieldInfo field = call.vm.klass("java/nio/ByteBuffer").field(name).orElseThrow();
    return call.run.load(new Location(call.value(1), field), Ordering.PLAIN);
  }

  private static boolean fits(Type from, Type to) {
    return from.equals(to) || (from.getSort() >= Type.ARRAY && to.getSort() >= Type.ARRAY);
  }

  /** A method with the call's types, which makes the same call with the handle's. */
  private static MethodInfo adapter(Call call, List<Type> exact, Type result) {
    String inner =
        Type.getMethodDescriptor(result, exact.subList(1, exact.size()).toArray(Type[]::new));
    return call.vm
        .classes()
        .generate(
            List.of(call.name, call.descriptor, inner),
            call.caller(),
            name ->
                Generated.withMethod(
                    name,
                    withReceiver(call),
                    code -> {
                      for (int index = 0; index < exact.size(); index++) {
                        code.loadArg(index);
                        // The access itself casts a reference.
                        Type wanted = exact.get(index);
                        Generated.convert(
                            code,
                            call.type(index),
                            Values.isPrimitive(wanted) ? wanted : Generated.OBJECT);
                      }
                      code.visitMethodInsn(
                          Opcodes.INVOKEVIRTUAL, VAR_HANDLE, call.name, inner, false);
                      Generated.convert(code, result, call.returnType());
                    }));
  }

  private static String withReceiver(Call call) {
    return "(" + Generated.OBJECT.getDescriptor() + call.descriptor.substring(1);
  }
}
