package io.lockstress.explore.property;

import io.lockstress.explore.graph.Schedule;
import io.lockstress.explore.harness.CallWatch;
import io.lockstress.explore.harness.World;
import io.lockstress.explore.machine.StepFlags;
import io.lockstress.explore.machine.Transition;
import io.lockstress.explore.machine.WindowMachine;
import io.lockstress.results.OutcomeCount;
import io.lockstress.rewrite.Program;
import io.lockstress.subject.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Holds states to all the properties that apply to one experiment. */
public final class Judge {
  private final List<Property> properties = new ArrayList<>();
  private final Program program;
  private final Outcomes outcomes;
  private final Exclusion exclusion;
  private final Progress progress;
  private final boolean judgesCalls;

  public Judge(
      World world, Findings findings, @Nullable DataRaces races, @Nullable CallWatch calls) {
    program = world.program();
    Scenario scenario = program.experiment().scenario();
    outcomes = new Outcomes(program, findings);
    exclusion = new Exclusion(scenario, findings);
    progress = new Progress(world, outcomes, findings, calls);
    judgesCalls = calls != null;
    if (!world.harness().actors().isEmpty()) {
      properties.add(exclusion);
    }
    if (races != null) {
      properties.add(new RaceFreedom(races, findings));
    }
    properties.add(new Endings(world, outcomes, progress, findings));
    if (calls != null) {
      properties.add(new Linearizability(calls, scenario.onForbidden(), findings));
    }
    if (world.harness().ownsTheJvm()) {
      properties.add(new JvmExit(world, findings));
    }
    properties.add(progress);
  }

  public void inspect(Visit visit) {
    for (int index = 0; index < properties.size(); index++) {
      properties.get(index).inspect(visit);
    }
  }

  /** Looks at each state of one execution. */
  public void replay(WindowMachine machine, Schedule schedule) {
    List<Transition> transitions = schedule.transitions();
    int[] state = machine.first();
    for (int steps = 1; steps <= transitions.size(); steps++) {
      Transition last = transitions.get(steps - 1);
      machine.take(state, last);
      List<Transition> taken = transitions.subList(0, steps);
      Visit visit = new Visit(machine, state, () -> Schedule.of(taken, -1, state));
      properties.forEach(property -> property.moved(visit, StepFlags.thread(last.label())));
    }
    if (schedule.loopStart() >= 0) {
      progress.livelock(Visit.toEndOf(schedule, machine));
    } else {
      inspect(new Visit(machine, state, () -> schedule));
    }
  }

  public Progress progress() {
    return progress;
  }

  /** Those of the search, and those that only samples have reached. */
  public List<OutcomeCount> outcomes(Map<String, Long> sampled) {
    Map<String, Long> all = new TreeMap<>(sampled);
    all.putAll(outcomes.counts);
    return all.entrySet().stream()
        .map(seen -> program.oracle().grade(seen.getKey(), seen.getValue()))
        .toList();
  }

  /** Whether no execution got far enough to put the claims to a test. */
  public boolean hasSeenNothing() {
    return outcomes.counts.isEmpty() && !exclusion.contended && !judgesCalls;
  }
}
