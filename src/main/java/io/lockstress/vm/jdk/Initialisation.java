package io.lockstress.vm.jdk;

import io.lockstress.vm.Boundary;
import io.lockstress.vm.Call;
import io.lockstress.vm.Routine;
import io.lockstress.vm.Vm;

/** The natives of {@code guest.Initialisers}. */
final class Initialisation {
  private Initialisation() {}

  static Routine routineIn(Vm vm) {
    return vm.klass(Boundary.GUEST + "Initialisers").routine("initialise").orElseThrow();
  }

  static Object call(Call call) {
    throw call.unsupported();
  }
}
