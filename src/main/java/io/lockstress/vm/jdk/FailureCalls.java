package io.lockstress.vm.jdk;

import io.lockstress.vm.Call;
import io.lockstress.vm.Ending;
import io.lockstress.vm.Values;

/** The natives of {@code guest.Failures}. */
final class FailureCalls {
  private FailureCalls() {}

  static Object call(Call call) {
    call.run.thread.end(
        new Ending(
            call.isTrue(2) ? Ending.Kind.UNSUPPORTED : Ending.Kind.THREW,
            call.text(1),
            call.run.isAlone() ? call.value(0) : Values.NOTHING));
    return Values.NOTHING;
  }
}
