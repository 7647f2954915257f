package io.lockstress.vm.jdk;

import io.lockstress.results.Difference;
import io.lockstress.subject.ClassPath;
import io.lockstress.vm.Boundary;
import io.lockstress.vm.Call;
import io.lockstress.vm.Immutable;
import io.lockstress.vm.Klass;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.ThreadState.Activation;
import io.lockstress.vm.Vm;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.objectweb.asm.tree.MethodInsnNode;

/** Where an exception was made, and what a JVM works out from that when it is asked. */
final class Backtraces {
  /** The descriptor of the generated method through which the JVM itself throws. */
  static final String THROWER = "(Ljava/lang/String;)V";

  private Backtraces() {}

  /** The backtrace of the exception that is being constructed, as a list of activations. */
  static Object capture(Call call) {
    List<Activation> stack = outsideConstructors(call);
    Optional<Activation> failed = failedCheck(stack);
    Klass thrown = call.vm.typeOf(call.get(0, Object.class));
    failed
        .or(() -> stack.stream().findFirst())
        .map(Activation::method)
        .filter(maker -> ClassPath.isJdk(maker.owner().name()))
        .ifPresent(maker -> Gaps.requireNoMisfit(thrown, maker));
    if (failed.map(frame -> frame.method().at(frame.pc())).orElse(null)
            instanceof MethodInsnNode access
        && access.owner.equals(UnsafeCalls.OWNER)) {
      call.run.meet(Difference.WILD_ADDRESSES);
    }
    return visible(call.vm, stack);
  }

  /** The backtrace for a whole stack, which may be null. */
  static Object withoutHidden(Vm vm, Object stack) {
    return visible(vm, framesIn(stack));
  }

  private static Object visible(Vm vm, List<Activation> stack) {
    return new Immutable(
        vm.klass(Object.class), stack.stream().filter(frame -> !isHidden(frame.method())).toList());
  }

  /** Whether the JVM itself throws that exception, at an instruction that its backtrace shows. */
  static boolean isFailedCheck(Call call) {
    return failedCheck(outsideConstructors(call))
        .map(Activation::method)
        .filter(method -> !isHidden(method) && !method.is(Boundary.MODELLED))
        .isPresent();
  }

  /** The frames of the backtrace that is the call's first argument. */
  static List<Activation> framesOf(Call call) {
    return framesIn(call.run.known(call.value(0)));
  }

  private static List<Activation> framesIn(Object value) {
    return value instanceof Immutable backtrace
        ? ((List<?>) backtrace.content()).stream().map(Activation.class::cast).toList()
        : List.of();
  }

  static Object elementsOf(Call call) {
    List<Activation> frames = framesOf(call);
    if (frames.stream().anyMatch(frame -> frame.method().is(Boundary.MODELLED | Boundary.ADDED))
        && Routes.isUsers(call, method -> method.name().matches("of|get(Our)?StackTrace"))) {
      call.run.meet(Difference.STACK_TRACES);
    }
    Vm vm = call.vm;
    return vm.constants()
        .array(
            vm.klass(StackTraceElement.class),
            frames.stream().map(frame -> elementOf(vm, frame)).toList());
  }

  static Object nullMessageOf(Call call) {
    return ClassCalls.text(call.vm, framesOf(call).stream().findFirst().flatMap(NullMessage::at));
  }

  private static List<Activation> outsideConstructors(Call call) {
    return call.run.thread.stack().stream().dropWhile(frame -> constructs(frame.method())).toList();
  }

  private static Optional<Activation> failedCheck(List<Activation> stack) {
    return stack.size() > 1 && isThrower(stack.get(0).method())
        ? Optional.of(stack.get(1))
        : Optional.empty();
  }

  private static boolean constructs(MethodInfo method) {
    return method.owner().extendsClass("java/lang/Throwable")
        && (method.name().equals("<init>") || method.name().equals("fillInStackTrace"));
  }

  private static boolean isThrower(MethodInfo method) {
    return Routes.isGuests(method)
        && method.name().equals(Generated.FIRST_METHOD)
        && method.node().desc.equals(THROWER);
  }

  /** A JVM has neither the guest's frames nor those of a generated harness. */
  private static boolean isHidden(MethodInfo method) {
    return Routes.isGuests(method)
        || (method.owner().sourceFile() == null
            && method.owner().name().startsWith("io/lockstress/"))
        || Stream.ofNullable(method.node().visibleAnnotations)
            .flatMap(List::stream)
            .anyMatch(mark -> mark.desc.equals("Ljdk/internal/vm/annotation/Hidden;"));
  }

  private static Object elementOf(Vm vm, Activation frame) {
    Klass owner = frame.method().owner();
    return vm.constants()
        .object(
            vm.klass(StackTraceElement.class),
            Map.of(
                "moduleName",
                    ClassCalls.text(vm, ClassPath.moduleOf(owner.name()).map(Module::getName)),
                "declaringClass", vm.constants().string(owner.toString()),
                "methodName", vm.constants().string(frame.method().name()),
                "fileName", ClassCalls.text(vm, Optional.ofNullable(owner.sourceFile())),
                "lineNumber", frame.line()));
  }
}
