package io.lockstress.explore.property;

import io.lockstress.explore.graph.Schedule;
import io.lockstress.explore.machine.Transition;
import io.lockstress.results.Claim;
import io.lockstress.results.Fault;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** No two threads are about to race. */
record RaceFreedom(DataRaces races, Findings findings) implements Property {
  @Override
  public void inspect(Visit visit) {
    report(races.inspect(visit.machine(), visit.state()), visit);
  }

  @Override
  public void moved(Visit visit, int thread) {
    report(races.inspect(visit.machine(), visit.state(), thread), visit);
  }

  private void report(DataRaces.@Nullable Rivals rivals, Visit visit) {
    if (rivals != null) {
      findings.fault(
          Claim.RACE_FREE,
          () ->
              new Fault.Races(
                  List.of(races.raceOf(visit.local(rivals.first()), visit.local(rivals.second())))),
          new Visit(visit.machine(), visit.state(), () -> endingWith(rivals, visit)),
          thread -> thread == rivals.first() || thread == rivals.second());
    }
  }

  /** A race's trace ends with the two accesses. */
  private static Schedule endingWith(DataRaces.Rivals rivals, Visit visit) {
    List<Transition> transitions = new ArrayList<>(visit.way().get().transitions());
    int[] end = visit.state().clone();
    for (int thread : List.of(rivals.first(), rivals.second())) {
      Transition transition = visit.machine().transitionOf(end, thread, 0, 0);
      if (transition != null) {
        transitions.add(transition);
        visit.machine().take(end, transition);
      }
    }
    return Schedule.of(transitions, -1, end);
  }
}
