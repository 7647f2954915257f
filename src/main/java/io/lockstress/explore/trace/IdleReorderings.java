package io.lockstress.explore.trace;

import io.lockstress.explore.machine.StepFlags;
import io.lockstress.explore.machine.Transition;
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
  static BitSet among(List<Transition> transitions) {
    BitSet idle = new BitSet();
    for (int index = 0; index < transitions.size(); index++) {
      Transition transition = transitions.get(index);
      if (isEarly(transition)
          && transition.manner() != Transition.Manner.REUSED
          && transition.manner() != Transition.Manner.MERGED
          && transition.move().entry() instanceof Access access
          && LibraryCalls.isInsideTheJdk(access)) {
        idle.set(index, !isSeen(access, transitions.subList(index, transitions.size())));
      }
    }
    return idle;
  }

  /** Whether another thread conflicts with the first transition before its own has caught up. */
  private static boolean isSeen(Access early, List<Transition> transitions) {
    int thread = StepFlags.thread(transitions.get(0).label());
    for (Transition transition : transitions) {
      if (StepFlags.thread(transition.label()) == thread) {
        if (!isEarly(transition) && !transition.move().isLate()) {
          return false;
        }
      } else if (transition.move().entry() instanceof Access other
          && other.location().mayBe(early.location())
          && (other.op().writes() || early.op().writes())) {
        return true;
      }
    }
    return false;
  }

  private static boolean isEarly(Transition transition) {
    return StepFlags.has(transition.label(), StepFlags.REORDERED);
  }
}
