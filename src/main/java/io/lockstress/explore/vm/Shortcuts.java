package io.lockstress.explore.vm;

import io.lockstress.subject.Shape;
import io.lockstress.subject.Subject;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Where the explorer may do without the JDK's own code, whose queues of waiters have more states
 * than most subjects.
 *
 * @param locksAsMonitors a {@code ReentrantLock} is a monitor, and its conditions are wait sets
 * @param waitersRetry waiters for any other synchronizer try again, and do not queue
 * @param napsAreIdle nobody unparks or interrupts, so a sleep or a timed park only passes time
 */
public record Shortcuts(boolean locksAsMonitors, boolean waitersRetry, boolean napsAreIdle) {
  /** {@code keepsOrder} is for searches that judge the order in which threads enter. */
  public static Shortcuts of(Subject subject, int threads, boolean keepsOrder) {
    List<String> calls =
        subject.ownClasses().stream()
            .flatMap(name -> subject.classes().get(name).methods.stream())
            .flatMap(method -> Stream.of(method.instructions.toArray()))
            .flatMap(Shortcuts::methodsNamedBy)
            .distinct()
            .toList();
    Predicate<String> called = pattern -> calls.stream().anyMatch(call -> call.matches(pattern));
    boolean tooLarge =
        threads > 2
            || subject.shape().kind() == Shape.Kind.QUEUE
            || called.test("java/.*(/Condition|Blocking(Queue|Deque))\\..*");
    boolean seesWaiters = called.test(".*\\.(hasQueued|getQueue|hasWaiters|getWait|getOwner).*");
    return new Shortcuts(
        !keepsOrder && tooLarge && !seesWaiters,
        !keepsOrder && threads > 2,
        !called.test(".*\\.(unpark|interrupt)"));
  }

  private static Stream<String> methodsNamedBy(AbstractInsnNode instruction) {
    if (instruction instanceof InvokeDynamicInsnNode reference) {
      return Stream.of(reference.bsmArgs)
          .filter(Handle.class::isInstance)
          .map(Handle.class::cast)
          .map(method -> method.getOwner() + "." + method.getName());
    }
    return instruction instanceof MethodInsnNode call
        ? Stream.of(call.owner + "." + call.name)
        : Stream.empty();
  }
}
