package io.lockstress.explore;

import io.lockstress.explore.machine.Effect;
import io.lockstress.explore.machine.StepFlags;
import io.lockstress.vm.WindowEntry.Access;
import java.util.BitSet;
import java.util.List;

/**
 * Finds the reorderings inside the JDK that no other thread saw. A random execution has many, and a
 * trace that named them would blame the memory model for a fault that has another cause.
 */
final class IdleReorderings {
  private IdleReorderings() {}

  /** Their indices. */
  static BitSet among(List<Effect> effects) {
    BitSet idle = new BitSet();
    for (int index = 0; index < effects.size(); index++) {
      Effect effect = effects.get(index);
      if (isEarly(effect)
          && effect.manner() != Effect.Manner.REUSED
          && effect.manner() != Effect.Manner.MERGED
          && effect.move().entry() instanceof Access access
          && LibraryCalls.isInsideTheJdk(access)) {
        idle.set(index, !isSeen(access, effects.subList(index, effects.size())));
      }
    }
    return idle;
  }

  /** Whether another thread conflicts with the first effect before its own has caught up. */
  private static boolean isSeen(Access early, List<Effect> effects) {
    int thread = StepFlags.thread(effects.get(0).label());
    for (Effect effect : effects) {
      if (StepFlags.thread(effect.label()) == thread) {
        if (!isEarly(effect) && !effect.move().isLate()) {
          return false;
        }
      } else if (effect.move().entry() instanceof Access other
          && other.location().mayBe(early.location())
          && (other.op().writes() || early.op().writes())) {
        return true;
      }
    }
    return false;
  }

  private static boolean isEarly(Effect effect) {
    return StepFlags.has(effect.label(), StepFlags.REORDERED);
  }
}
