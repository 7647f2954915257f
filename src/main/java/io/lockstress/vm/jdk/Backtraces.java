package io.lockstress.vm.jdk;

import io.lockstress.results.Difference;
import io.lockstress.subject.ClassPath;
import io.lockstress.vm.Boundary;
import io.lockstress.vm.Call;
import io.lockstress.vm.Immutable;
import io.lockstress.vm.Klass;
import io.lockstress.vm.Routine;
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
        .map(Activation::routine)
        .filter(maker -> ClassPath.isJdk(maker.owner().name()))
        .ifPresent(maker -> Gaps.requireNoMisfit(thrown, maker));
    if (failed.map(frame -> frame.routine().at(frame.pc())).orElse(null)
            instanceof MethodInsnNode access
        && access.owner.equals(UnsafeCalls.OWNER)) {
      call.run.meet(Difference.WILD_ADDRESSES);
    }
    return new Immutable(
        call.vm.klass(Object.class),
        stack.stream().filter(frame -> !isHidden(frame.routine())).toList());
  }

  /** Whether the JVM itself throws that exception, at an instruction that its backtrace shows. */
  static boolean isFailedCheck(Call call) {
    return failedCheck(outsideConstructors(call))
        .map(Activation::routine)
        .filter(routine -> !isHidden(routine) && !routine.is(Boundary.MODELLED))
        .isPresent();
  }

  /** The frames of the backtrace that is the call's first argument. */
  static List<Activation> framesOf(Call call) {
    return call.run.known(call.value(0)) instanceof Immutable backtrace
        ? ((List<?>) backtrace.content()).stream().map(Activation.class::cast).toList()
        : List.of();
  }

  static Object elementsOf(Call call) {
    List<Activation> frames = framesOf(call);
    if (frames.stream().anyMatch(frame -> frame.routine().is(Boundary.MODELLED | Boundary.ADDED))
        && Routes.isUsers(call, routine -> routine.name().matches("of|get(Our)?StackTrace"))) {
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
    return call.run.thread.stack().stream()
        .dropWhile(frame -> constructs(frame.routine()))
        .toList();
  }

  private static Optional<Activation> failedCheck(List<Activation> stack) {
    return stack.size() > 1 && isThrower(stack.get(0).routine())
        ? Optional.of(stack.get(1))
        : Optional.empty();
  }

  private static boolean constructs(Routine routine) {
    return routine.owner().extendsClass("java/lang/Throwable")
        && (routine.name().equals("<init>") || routine.name().equals("fillInStackTrace"));
  }

  private static boolean isThrower(Routine routine) {
    return Routes.isGuests(routine)
        && routine.name().equals(Generated.FIRST_METHOD)
        && routine.node().desc.equals(THROWER);
  }

  /** A JVM has neither the guest's frames nor those of a generated harness. */
  private static boolean isHidden(Routine routine) {
    return Routes.isGuests(routine)
        || (routine.owner().sourceFile() == null
            && routine.owner().name().startsWith("io/lockstress/"))
        || Stream.ofNullable(routine.node().visibleAnnotations)
            .flatMap(List::stream)
            .anyMatch(mark -> mark.desc.equals("Ljdk/internal/vm/annotation/Hidden;"));
  }

  private static Object elementOf(Vm vm, Activation frame) {
    Klass owner = frame.routine().owner();
    return vm.constants()
        .object(
            vm.klass(StackTraceElement.class),
            Map.of(
                "moduleName",
                    ClassCalls.text(vm, ClassPath.moduleOf(owner.name()).map(Module::getName)),
                "declaringClass", vm.constants().string(owner.toString()),
                "methodName", vm.constants().string(frame.routine().name()),
                "fileName", ClassCalls.text(vm, Optional.ofNullable(owner.sourceFile())),
                "lineNumber", frame.line()));
  }
}
