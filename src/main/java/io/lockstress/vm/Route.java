package io.lockstress.vm;

import io.lockstress.results.Cause;
import io.lockstress.vm.ThreadState.Activation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Says how a thread came to something unsupported: from which line, and through which jars. */
public final class Route {
  private Route() {}

  /** For a thread at that stack, the innermost call first. A gap keeps a line that it has. */
  public static Cause.Unsupported to(
      Cause.Unsupported gap, Vm vm, int thread, List<Activation> stack) {
    if (!gap.source().isEmpty()) {
      return gap;
    }
    // An early initialiser has a stack of its own, and the thread that needed it comes next.
    boolean isWhole = !vm.earlyInitialisers().isRunning();
    List<Activation> calls =
        Stream.concat(
                stack.stream(),
                isWhole ? vm.threadTable().startOf(thread).stream() : Stream.empty())
            .filter(call -> call.method().isOutsideTheJdk())
            .filter(call -> call.method().owner().definition() == null)
            .toList();
    // Where all the code is in jars, the user's is the one that the stack begins in.
    Optional<String> own =
        isWhole && calls.stream().noneMatch(call -> isIn(Optional.empty(), vm, call))
            ? calls.stream()
                .filter(call -> call.method().isUsers())
                .reduce((inner, outer) -> outer)
                .flatMap(call -> jarOf(vm, call))
            : Optional.empty();
    List<String> jars = new ArrayList<>(gap.libraries());
    String source = "";
    for (Activation call : calls) {
      if (isIn(own, vm, call)) {
        source = call.source();
        break;
      }
      jarOf(vm, call).ifPresent(jar -> jars.add(0, jar));
    }
    return new Cause.Unsupported(
        gap.what(), source, gap.initialising(), jars.stream().distinct().toList());
  }

  private static boolean isIn(Optional<String> jar, Vm vm, Activation call) {
    return call.method().isUsers() && jarOf(vm, call).equals(jar);
  }

  private static Optional<String> jarOf(Vm vm, Activation call) {
    return vm.boundary().libraryOf(call.method().owner());
  }
}
