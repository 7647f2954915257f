package io.lockstress.explore.trace;

import io.lockstress.explore.graph.Schedule;
import io.lockstress.explore.machine.StepFlags;
import io.lockstress.explore.machine.Transition;
import io.lockstress.explore.machine.WindowMachine;
import io.lockstress.vm.WindowEntry;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds where a sampled execution comes back to a state. */
public final class Loops {
  private Loops() {}

  /**
   * The execution without its loops. It ends at the first that is a livelock: one in which every
   * thread moves that ever could, and nothing is left to chance.
   */
  public static Schedule in(WindowMachine machine, List<Transition> transitions) {
    List<Transition> kept = new ArrayList<>();
    List<IntList> states = new ArrayList<>();
    Map<IntList, Integer> positions = new HashMap<>();
    int[] state = machine.first();
    boolean goesOn = goesOnAfter(machine, transitions);
    for (int step = 0; step < transitions.size(); step++) {
      Transition transition = transitions.get(step);
      boolean switches =
          step + 1 == transitions.size()
              || StepFlags.thread(transitions.get(step + 1).label())
                  != StepFlags.thread(transition.label());
      states.add(new IntArrayList(state));
      positions.putIfAbsent(states.get(kept.size()), kept.size());
      kept.add(transition);
      machine.take(state, transition);
      Integer start = positions.get(IntArrayList.wrap(state));
      if (start == null) {
        continue;
      }
      List<Transition> loop = kept.subList(start, kept.size());
      List<IntList> passed = states.subList(start, states.size());
      if (!goesOn) {
        passed.forEach(positions::remove);
        passed.clear();
        loop.clear();
      } else if (switches && isFair(machine, passed, loop)) {
        return Schedule.of(kept, start, state);
      }
    }
    return Schedule.of(kept, -1, state);
  }

  private static boolean goesOnAfter(WindowMachine machine, List<Transition> transitions) {
    int[] state = machine.first();
    transitions.forEach(transition -> machine.take(state, transition));
    return machine.awaitsProgress(part -> state[part]) && !machine.isStuck(state);
  }

  private static boolean isFair(
      WindowMachine machine, List<IntList> states, List<Transition> loop) {
    BitSet waiting = new BitSet();
    states.forEach(state -> waiting.or(machine.obliged(state.toIntArray())));
    for (Transition transition : loop) {
      if (StepFlags.has(transition.label(), StepFlags.SPURIOUS)
          || (transition.move().entry() instanceof WindowEntry.Choice choice
              && choice.random()
              && choice.options() > 1)) {
        return false;
      } else if (StepFlags.has(transition.label(), StepFlags.OLDEST)) {
        waiting.clear(StepFlags.thread(transition.label()));
      }
    }
    return waiting.isEmpty();
  }
}
