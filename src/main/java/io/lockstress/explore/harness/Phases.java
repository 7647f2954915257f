package io.lockstress.explore.harness;

import io.lockstress.objects.ResultReader;
import io.lockstress.vm.Boundary;
import io.lockstress.vm.Call;
import io.lockstress.vm.Reduction;
import io.lockstress.vm.Stage;
import io.lockstress.vm.Values;
import io.lockstress.vm.WindowEntry;
import org.jspecify.annotations.Nullable;

/** Answers the scenarios' calls of {@code Phase}. Rounds of 0 leave the scenario's own. */
record Phases(int rounds, boolean usesData) implements Boundary.Native {
  static final String OWNER = "io/lockstress/scenarios/Phase";

  @Override
  public @Nullable Object call(Call call) {
    return switch (call.name) {
      case "rounds" -> rounds > 0 ? rounds : null;
      case "isWatched" -> Values.of(true);
      case "usesRoom" -> Values.of(usesData);
      case "arrive" -> mark(call, Stage.DOORWAY);
      case "enter" -> mark(call, Stage.INSIDE);
      case "leave" -> mark(call, Stage.OUTSIDE);
      case "nextCall" -> call.run.bus.choose(call.run.thread, WindowEntry.Choice.OF_CALL);
      case "mustRead" -> Values.of(!call.vm.reductions().take(Reduction.CONSTANT_RESULTS));
      default -> ResultReader.answer(call, end -> call.run.bus.barrier(call.run.thread, end));
    };
  }

  private static Object mark(Call call, Stage stage) {
    call.run.bus.mark(call.run.thread, stage);
    return Values.NOTHING;
  }
}
