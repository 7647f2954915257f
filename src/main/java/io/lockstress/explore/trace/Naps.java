package io.lockstress.explore.trace;

import io.lockstress.explore.graph.Schedule;
import io.lockstress.explore.machine.StepFlags;
import io.lockstress.explore.machine.Transition;
import io.lockstress.vm.Location;
import io.lockstress.vm.Time;
import io.lockstress.vm.Wait;
import io.lockstress.vm.WindowEntry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Adds up the short waits of an execution in which they were taken to need no time. */
public final class Naps {
  private Naps() {}

  /**
   * Whether naps that follow each other, in one thread or through what threads read from each
   * other, last so long that a thread which stood still meanwhile was held up for too long.
   */
  public static boolean addUp(Schedule schedule) {
    List<Transition> transitions = schedule.transitions();
    Map<Integer, Long> ofThreads = new HashMap<>();
    Map<Location, Long> ofStores = new HashMap<>();
    int end = schedule.loopStart() < 0 ? transitions.size() : schedule.firstTransitionOfLoop();
    for (Transition transition : transitions.subList(0, end)) {
      if (transition.move().entry() instanceof WindowEntry.Access access) {
        int thread = StepFlags.thread(transition.label());
        long passed = ofThreads.getOrDefault(thread, 0L);
        if (transition.manner() == Transition.Manner.TIMED_OUT
            && access.operand() instanceof Wait wait) {
          passed += wait.nap();
        } else if (access.op().reads()) {
          passed = Math.max(passed, ofStores.getOrDefault(access.location(), 0L));
        }
        if (passed >= Time.LONG) {
          return true;
        }
        ofThreads.put(thread, passed);
        if (transition.stored() != null) {
          ofStores.put(access.location(), passed);
        }
      }
    }
    return false;
  }
}
