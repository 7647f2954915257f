package io.lockstress.explore.property;

import static java.util.Objects.requireNonNull;

import io.lockstress.explore.harness.World;
import io.lockstress.results.Fault;
import io.lockstress.vm.Ending;
import java.util.List;
import java.util.function.IntPredicate;

/** No thread throws, and an execution that is over has an outcome that is allowed. */
record Endings(World world, Outcomes outcomes, Progress progress, Findings findings)
    implements Property {
  @Override
  public void inspect(Visit visit) {
    for (int thread = 0; thread < visit.threads(); thread++) {
      Ending ending = visit.local(thread).ending();
      if (ending != null && ending.kind() != Ending.Kind.STUCK) {
        ended(thread, ending, visit, only(thread));
      }
    }
    if (visit.machine().isOver(thread -> visit.state()[thread])) {
      try {
        String outcome = world.outcomeOf(visit.machine(), visit.state());
        outcomes.add(outcomes.grader.ofOutcome(outcome), visit, thread -> true);
      } catch (World.Unfinished arbiter) {
        // An arbiter takes no steps, and needs all those of the actors.
        ended(world.threadTable().main(), arbiter.ending, visit, thread -> true);
      }
    }
  }

  private static IntPredicate only(int thread) {
    return other -> other == thread;
  }

  private void ended(int thread, Ending ending, Visit visit, IntPredicate culprits) {
    switch (ending.kind()) {
      case RETURNED, EXITED -> {}
      case UNSUPPORTED -> findings.obstacle(ending.asObstacle());
      case STUCK -> progress.hang(visit, List.of(ending.positionOf("the arbiter")));
      case THREW ->
          outcomes.add(
              outcomes.grader.ofException(() -> thrownBy(thread, ending, visit)), visit, culprits);
    }
  }

  private Fault thrownBy(int thread, Ending ending, Visit visit) {
    return new Fault.Threw(
        world.harness().isUsers()
            ? world.snapshot(visit.machine(), visit.state()).nameOf(thread)
            : "",
        requireNonNull(ending.thrown()),
        false,
        null);
  }
}
