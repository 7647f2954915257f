package io.lockstress.vm.jdk;

import io.lockstress.vm.Call;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.Statuses;
import io.lockstress.vm.Values;
import java.util.List;

/** The natives of {@code guest.ThreadViews} and {@code guest.Stacks}. */
final class StackCalls {
  private StackCalls() {}

  static Object call(Call call) {
    return switch (call.name) {
      case "classAt" -> methodAt(call).owner();
      case "descriptorAt" -> call.vm.constants().string(methodAt(call).node().desc);
      case "report" -> {
        Statuses.report(
            call.run,
            call.get(0, Integer.class),
            call.constant(1, Statuses.Event.class),
            call.run.known(call.value(2)));
        yield Values.NOTHING;
      }
      case "isDoing" -> Values.of(statusOf(call).doing() == call.constant(2, Statuses.Event.class));
      case "lockOf" -> statusOf(call).lock();
      case "backtraceOf" -> Backtraces.withoutHidden(call.vm, statusOf(call).backtrace());
      case "ownerFor" -> Integer.valueOf(statusesIn(call).ownerFor(call.get(1, Integer.class)));
      case "heldAt" -> {
        List<Object> held = call.isTrue(2) ? statusOf(call).monitors() : statusOf(call).locks();
        int index = call.get(3, Integer.class);
        yield index < held.size() ? held.get(index) : Values.NULL;
      }
      default -> throw call.unsupported();
    };
  }

  private static MethodInfo methodAt(Call call) {
    return Backtraces.framesOf(call).get(call.get(1, Integer.class)).method();
  }

  private static Statuses statusesIn(Call call) {
    return Statuses.in(call.run.known(call.value(0)));
  }

  private static Statuses.Status statusOf(Call call) {
    return statusesIn(call).of(call.get(1, Integer.class));
  }
}
