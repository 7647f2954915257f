package io.lockstress.explore.search;

import io.lockstress.explore.machine.Effect;
import io.lockstress.explore.machine.StepFlags;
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
  public static Schedule in(WindowMachine machine, List<Effect> effects) {
    List<Effect> kept = new ArrayList<>();
    List<IntList> states = new ArrayList<>();
    Map<IntList, Integer> positions = new HashMap<>();
    int[] state = machine.first();
    boolean goesOn = goesOnAfter(machine, effects);
    for (int step = 0; step < effects.size(); step++) {
      Effect effect = effects.get(step);
      boolean switches =
          step + 1 == effects.size()
              || StepFlags.thread(effects.get(step + 1).label())
                  != StepFlags.thread(effect.label());
      states.add(new IntArrayList(state));
      positions.putIfAbsent(states.get(kept.size()), kept.size());
      kept.add(effect);
      machine.take(state, effect);
      Integer start = positions.get(IntArrayList.wrap(state));
      if (start == null) {
        continue;
      }
      List<Effect> loop = kept.subList(start, kept.size());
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

  private static boolean goesOnAfter(WindowMachine machine, List<Effect> effects) {
    int[] state = machine.first();
    effects.forEach(effect -> machine.take(state, effect));
    return machine.awaitsProgress(part -> state[part]) && !machine.isStuck(state);
  }

  private static boolean isFair(WindowMachine machine, List<IntList> states, List<Effect> loop) {
    BitSet waiting = new BitSet();
    states.forEach(state -> waiting.or(machine.obliged(state.toIntArray())));
    for (Effect effect : loop) {
      if (StepFlags.has(effect.label(), StepFlags.SPURIOUS)
          || (effect.move().entry() instanceof WindowEntry.Choice choice
              && choice.random()
              && choice.options() > 1)) {
        return false;
      } else if (StepFlags.has(effect.label(), StepFlags.OLDEST)) {
        waiting.clear(StepFlags.thread(effect.label()));
      }
    }
    return waiting.isEmpty();
  }
}
