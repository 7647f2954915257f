package io.lockstress.vm.jdk;

import static java.util.Objects.requireNonNullElse;

import io.lockstress.results.Cause;
import io.lockstress.results.Frame;
import io.lockstress.results.Thrown;
import io.lockstress.vm.Call;
import io.lockstress.vm.Ending;
import io.lockstress.vm.Immutable;
import io.lockstress.vm.Klass;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Route;
import io.lockstress.vm.ThreadState.Activation;
import io.lockstress.vm.Values;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.MethodInsnNode;

/** The natives of {@code guest.Failures}. */
final class FailureCalls {
  /** How a JVM's own message begins when a class's initialiser has failed before. */
  private static final String FAILED_BEFORE = "Could not initialize class";

  /**
   * An exception with its causes.
   *
   * @param gap present if one of them says only that the code could not be run
   */
  private record Chain(Thrown thrown, Cause.@Nullable Unsupported gap) {}

  private FailureCalls() {}

  static Object call(Call call) {
    if (call.name.equals("link")) {
      return new Immutable(call.vm.klass(Object.class), link(call));
    }
    Chain chain = (Chain) call.get(1, Immutable.class).content();
    call.run.thread.end(
        chain.gap != null && !call.vm.earlyInitialisers().isRunning()
            ? Ending.unsupported(chain.gap)
            : Ending.throwing(chain.thrown, call.run.isAlone() ? call.value(0) : Values.NOTHING));
    return Values.NOTHING;
  }

  private static Chain link(Call call) {
    Klass type = call.get(0, Ref.class).type();
    List<Activation> stack =
        call.run.known(call.value(2)) instanceof Immutable backtrace
            ? ((List<?>) backtrace.content()).stream().map(Activation.class::cast).toList()
            : List.of();
    Chain cause = call.value(3) instanceof Immutable inner ? (Chain) inner.content() : null;
    Thrown thrown =
        new Thrown(
            type.toString(),
            call.text(1),
            stack.stream().map(FailureCalls::frameOf).toList(),
            cause == null ? null : cause.thrown);
    if (cause != null && cause.gap != null) {
      return new Chain(thrown, cause.gap);
    }
    Cause.Unsupported gap = gapIn(type, thrown, stack);
    return new Chain(
        thrown, gap == null ? null : Route.to(gap, call.vm, call.run.thread.index, stack));
  }

  private static Frame frameOf(Activation at) {
    Klass owner = at.method().owner();
    return new Frame(
        owner.toString(),
        at.method().name(),
        requireNonNullElse(owner.sourceFile(), ""),
        at.line(),
        at.method().isUsers());
  }

  /**
   * A class or a member that is missing says nothing about what the code does. A failed initialiser
   * does, and so do a class that is defined twice and an error that the program makes itself.
   */
  private static Cause.@Nullable Unsupported gapIn(
      Klass type, Thrown thrown, List<Activation> stack) {
    if (!type.extendsClass("java/lang/LinkageError")
        || type.name().equals("java/lang/LinkageError")
        || type.extendsClass("java/lang/ExceptionInInitializerError")
        || (!stack.isEmpty() && isMadeBy(stack.get(0), type))) {
      return null;
    }
    String what = thrown.description();
    if (type.extendsClass("java/lang/NoClassDefFoundError")) {
      String message = StringUtils.substringAfter(what, ": ");
      if (message.startsWith(FAILED_BEFORE)) {
        return null;
      }
      what = "class " + message.replace('/', '.') + " is not on the classpath";
    }
    return new Cause.Unsupported(what, "", "");
  }

  private static boolean isMadeBy(Activation maker, Klass type) {
    return maker.method().isUsers()
        && maker.method().at(maker.pc()) instanceof MethodInsnNode made
        && made.name.equals("<init>")
        && made.owner.equals(type.name());
  }
}
