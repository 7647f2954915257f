package io.lockstress.vm.jdk;

import io.lockstress.vm.Boundary;
import io.lockstress.vm.Klass;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.Operator;
import io.lockstress.vm.Span;
import io.lockstress.vm.Term;
import io.lockstress.vm.Values;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** The JDK's native methods that are pure functions, or that have nothing to do here. Exact. */
final class SimpleNatives {
  /** These link native code, in whatever class they are. */
  private static final Set<String> LINKING = Set.of("registerNatives", "initIDs", "initNative");

  /** For these, nothing, false, 0 or null is an answer that a real JVM can give. */
  private static final Set<String> IDLE =
      Set.of(
          "CDS.isDumpingClassList0",
          "CDS.isDumpingArchive0",
          "CDS.isSharingEnabled0",
          "CDS.getCDSConfigStatus",
          "CDS.initializeFromArchive",
          "CDS.needsClassInitBarrier0",
          "Console.encoding",
          "Console.istty",
          "Console.ttyStatus",
          "InetAddress.init",
          "InetAddress.isIPv6Supported",
          "InetAddressImplFactory.isIPv6Supported",
          "Inet4Address.init",
          "Inet6Address.init",
          "NetworkInterface.init",
          "NetworkInterface.getMacAddr0",
          "NetworkInterface.isP2P0",
          "NetworkInterface.supportsMulticast0",
          "Signal.handle0",
          "VMManagementImpl.getUnloadedClassCount",
          "VMManagementImpl.getVerboseClass",
          "VMManagementImpl.getVerboseGC",
          "Module.defineModule0",
          "Module.addReads0",
          "Module.addExports0",
          "Module.addExportsToAll0",
          "Module.addExportsToAllUnnamed0",
          "VM.initialize",
          "VM.initializeFromArchive",
          "StringUTF16.isBigEndian",
          "AccessController.getStackAccessControlContext",
          "AccessController.getInheritedAccessControlContext",
          "AccessController.getProtectionDomain",
          "AccessController.ensureMaterializedForStackWalk",
          "Thread.clearInterruptEvent",
          "Thread.ensureMaterializedForStackWalk",
          "Thread.setNativeName",
          "Thread.setPriority0",
          "Thread.yield",
          "Thread.yield0",
          "Thread.findScopedValueBindings",
          "PreviewFeatures.isPreviewEnabled",
          "ContinuationSupport.isSupported0",
          "Finalizer.isFinalizationEnabled");

  /** HotSpot has its own code for these, whose last bit can differ from {@code StrictMath}'s. */
  private static final Set<String> INTRINSIC =
      Set.of("sin", "cos", "tan", "exp", "log", "log10", "pow", "cbrt", "sinh", "tanh");

  private record OnHost(Method function) implements Operator {
    @Override
    public Object apply(List<Object> operands) {
      try {
        return function.invoke(null, operands.toArray());
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(e.toString(), e);
      }
    }
  }

  private record Bits(Type result) implements Operator {
    @Override
    public Object apply(List<Object> operands) {
      return Span.valueOf(Span.bitsOf(operands.get(0)), result);
    }
  }

  private SimpleNatives() {}

  static Boundary.@Nullable Native nativeOf(MethodInfo method) {
    String owner = method.owner().simpleName();
    if (LINKING.contains(method.name()) || IDLE.contains(owner + "." + method.name())) {
      return call -> Values.zeroOf(call.returnType());
    }
    return switch (method.owner().name()) {
      case "java/lang/Float", "java/lang/Double" ->
          call -> Term.of(new Bits(call.returnType()), call.value(0));
      case "java/io/ObjectStreamClass" ->
          call -> Values.of(call.get(0, Klass.class).initialiser().isPresent());
      case "java/lang/StrictMath" -> onHost(StrictMath.class, method);
      // Given a seed, Set.of and Map.of do not take their order from the clock.
      case "jdk/internal/misc/CDS" ->
          method.name().equals("getRandomSeedForDumping") ? call -> 1L : null;
      default -> null;
    };
  }

  static Boundary.@Nullable Native ofMath(MethodInfo method) {
    return INTRINSIC.contains(method.name()) ? onHost(Math.class, method) : null;
  }

  private static Boundary.Native onHost(Class<?> owner, MethodInfo method) {
    Operator function =
        new OnHost(
            Stream.of(owner.getMethods())
                .filter(each -> each.getName().equals(method.name()))
                .findFirst()
                .orElseThrow());
    return call ->
        Term.of(function, IntStream.range(0, call.count()).mapToObj(call::value).toArray());
  }
}
