package io.lockstress.vm.jdk;

import io.lockstress.vm.Boundary;
import io.lockstress.vm.Call;
import io.lockstress.vm.Klass;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.Values;
import io.lockstress.vm.Vm;
import java.util.List;
import java.util.Map;

/** The natives of {@code guest.Initialisers}. */
final class Initialisation {
  private Initialisation() {}

  static MethodInfo methodIn(Vm vm) {
    return vm.klass(Boundary.GUEST + "Initialisers").method("prepare").orElseThrow();
  }

  static Object call(Call call) {
    Vm vm = call.vm;
    Klass type = call.get(0, Klass.class);
    return switch (call.name) {
      case "stateOf" -> vm.constants().object(vm.klass(call.returnType()), Map.of("type", type));
      case "initialisedBefore" ->
          vm.constants().array(vm.klass(Class.class), type.initialisedBefore());
      case "runInitialiser" ->
          type.initialiser().map(code -> call.redirect(code, List.of())).orElse(Values.NOTHING);
      case "setUsable" -> {
        call.run.thread.setUsable(type, call.isTrue(1) && !type.isInitialised());
        yield Values.NOTHING;
      }
      case "report" -> {
        vm.earlyInitialisers().noteLateInitialiser(type, call.isTrue(1));
        yield Values.NOTHING;
      }
      default -> throw call.unsupported();
    };
  }
}
