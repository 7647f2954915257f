package io.lockstress.vm.jdk;

import io.lockstress.subject.ClassPath;
import io.lockstress.vm.Boundary;
import io.lockstress.vm.Copier;
import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.Intrinsic;
import io.lockstress.vm.Klass;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.Reduction;
import io.lockstress.vm.Values;
import io.lockstress.vm.Vm;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** The boundary for one exploration. It hands each question to the part that can answer it. */
public final class Jdk implements Boundary {
  private static final String CLASS = "java/lang/Class";

  private final ClassPath classes;
  private final Map<String, Native> harness;
  private final UnsafeCalls unsafe = new UnsafeCalls();
  private final HandleCalls handles = new HandleCalls(unsafe);
  private final SchedulerCalls scheduler = new SchedulerCalls();
  private final HostCalls host;
  private final ClassCalls mirrors;
  private final Mocks mocks;
  private @Nullable KernelCalls kernel;

  /** {@code harness} has the natives of further classes, by their names. */
  public Jdk(ClassPath classes, Draws draws, Map<String, Native> harness) {
    this.classes = classes;
    this.harness = harness;
    mirrors = new ClassCalls(classes);
    mocks = new Mocks(classes);
    host = new HostCalls(classes, draws, mocks);
  }

  @Override
  public void copyFrom(Boundary other, Copier copier) {
    Jdk earlier = (Jdk) other;
    unsafe.copyFrom(earlier.unsafe, copier);
    scheduler.queues.copyFrom(earlier.scheduler.queues);
    host.hashes.copyFrom(earlier.host.hashes, copier);
  }

  @Override
  public Optional<ClassNode> find(Vm vm, String name) {
    return name.equals(SpinCounts.SPINNER) && vm.reductions().take(Reduction.IDLE_SPINS)
        ? Optional.of(SpinCounts.zeroed(classes.copy(name)))
        : Models.find(classes, name);
  }

  @Override
  public Optional<String> libraryOf(Klass type) {
    return type.name().startsWith("io/lockstress/") || classes.overlay().containsKey(type.name())
        ? Optional.empty()
        : classes.jarOf(type.name()).map(jar -> jar.substring(jar.lastIndexOf('/') + 1));
  }

  @Override
  public @Nullable Native nativeOf(MethodInfo method) {
    Native code = codeFor(method);
    return mocks.around(
        method, Watches.around(method, code == null ? Gaps.nativeOf(method) : code));
  }

  @Override
  public @Nullable Intrinsic intrinsicOf(Vm vm, MethodInfo method) {
    if (method.owner().name().equals(GUEST + "Scheduler")) {
      return SchedulerCalls.queryOf(vm, method.name());
    }
    return vm.isSampling() && vm.reductions().take(Reduction.INTRINSICS)
        ? Intrinsics.of(vm, method)
        : null;
  }

  private @Nullable Native codeFor(MethodInfo method) {
    String owner = method.owner().name();
    if (owner.equals(UnsafeCalls.OWNER)) {
      return unsafe.nativeOf(method);
    } else if (owner.equals("java/lang/Math")) {
      return SimpleNatives.ofMath(method);
    }
    if (owner.equals(HandleCalls.VAR_HANDLE) || !method.is(Opcodes.ACC_NATIVE)) {
      return owner.equals(HandleCalls.VAR_HANDLE)
          ? HandleCalls.nativeOf(method)
          : harness.containsKey(owner) ? harness.get(owner) : Observers.nativeOf(method);
    }
    return switch (owner) {
      case GUEST + "Memory" -> MemoryCalls::call;
      case GUEST + "Scheduler" -> scheduler::call;
      case GUEST + "Failures" -> FailureCalls::call;
      case GUEST + "Mirrors" -> MirrorCalls::call;
      case GUEST + "Initialisers" -> Initialisation::call;
      case GUEST + "Definitions" -> DefinitionCalls::call;
      case GUEST + "Host" -> host::call;
      case GUEST + "RawMemory" -> unsafe::call;
      case CLASS -> mirrors::call;
      case GUEST + "Reflection" -> mirrors::ofMember;
      case "jdk/internal/reflect/ConstantPool" -> mirrors::ofPool;
      case GUEST + "Origins" -> call -> OriginCalls.call(call, classes);
      case GUEST + "Zip" -> ZipCalls::call;
      case GUEST + "Stacks", GUEST + "ThreadViews" -> StackCalls::call;
      case GUEST + "Bytes" -> call -> ByteCalls.call(call, unsafe);
      case GUEST + "Kernel" -> kernel();
      default -> SimpleNatives.nativeOf(method);
    };
  }

  private KernelCalls kernel() {
    if (kernel == null) {
      kernel = new KernelCalls();
    }
    return kernel;
  }

  @Override
  public @Nullable Native polymorphic(MethodInsnNode call) {
    return handles.polymorphic(call);
  }

  @Override
  public MethodInfo link(Vm vm, Klass caller, InvokeDynamicInsnNode site) {
    return vm.classes().generate(site, caller, name -> DynamicCalls.write(name, caller, site));
  }

  @Override
  public MethodInfo constant(Vm vm, Klass caller, Object constant) {
    return vm.classes()
        .generate(constant, caller, name -> new Bootstraps(name, caller.host()).constant(constant));
  }

  @Override
  public MethodInfo thrower(Vm vm, String exception) {
    Type type = Type.getObjectType(exception);
    return vm.generate(
        List.of("thrower", exception),
        name ->
            Generated.withMethod(
                name,
                Backtraces.THROWER,
                code -> {
                  code.newInstance(type);
                  code.dup();
                  code.loadArg(0);
                  code.invokeConstructor(type, Method.getMethod("void <init>(String)"));
                  code.throwException();
                }));
  }

  @Override
  public MethodInfo initialiser(Vm vm) {
    return Initialisation.methodIn(vm);
  }

  @Override
  public MethodInfo lastRites(Vm vm) {
    return vm.klass(GUEST + "Failures").method("uncaught").orElseThrow();
  }

  @Override
  public @Nullable Object drawn(FieldInfo field, long salt) {
    if (!field.owner().name().equals("java/util/ImmutableCollections")) {
      return null;
    }
    return switch (field.name()) {
      case "SALT32L" -> (Object) (2 * salt);
      case "REVERSE" -> Values.of((salt & 1) == 0);
      default -> null;
    };
  }

  @Override
  public @Nullable Object injected(Vm vm, Klass mirror, FieldInfo field) {
    return switch (field.name()) {
      case "componentType" -> mirror.element();
      case "modifiers" -> Integer.valueOf(ClassCalls.modifiersOf(mirror));
      case "primitive" -> Values.of(ClassCalls.isPrimitive(mirror));
      default -> null;
    };
  }
}
