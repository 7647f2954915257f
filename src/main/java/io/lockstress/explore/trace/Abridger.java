package io.lockstress.explore.trace;

import io.lockstress.results.Trace;
import java.util.ArrayList;
import java.util.List;

/** Leaves out the middle of what goes on too long in a trace, and says how many steps that was. */
final class Abridger {
  private static final int ENDS_OF_A_RUN = 6;
  private static final int ENDS_OF_A_TRACE = 100;

  private Abridger() {}

  static List<Trace.Step> abridge(List<Trace.Step> steps) {
    List<Trace.Step> kept = new ArrayList<>();
    for (int start = 0, end = 1; start < steps.size(); start = end++) {
      while (end < steps.size() && steps.get(end).thread() == steps.get(start).thread()) {
        end++;
      }
      List<Trace.Step> run = steps.subList(start, end);
      boolean loops =
          run.stream().map(Trace.Step::source).distinct().count() * ENDS_OF_A_RUN < run.size();
      kept.addAll(loops ? endsOf(run, ENDS_OF_A_RUN, "") : run);
    }
    return endsOf(kept, ENDS_OF_A_TRACE, ", of any thread");
  }

  private static List<Trace.Step> endsOf(List<Trace.Step> steps, int each, String whose) {
    if (steps.size() <= 3 * each) {
      return steps;
    }
    List<Trace.Step> ends = new ArrayList<>(steps.subList(0, each));
    ends.add(
        new Trace.Step(
            steps.get(each).thread(),
            "(" + (steps.size() - 2 * each) + " more steps" + whose + ")",
            "",
            Trace.Timing.IN_ORDER));
    ends.addAll(steps.subList(steps.size() - each, steps.size()));
    return ends;
  }
}
