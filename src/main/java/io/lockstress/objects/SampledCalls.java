package io.lockstress.objects;

import static java.util.stream.Collectors.joining;

import io.lockstress.history.DeadEnds;
import io.lockstress.history.History;
import io.lockstress.history.Specification;
import io.lockstress.history.Workload;
import io.lockstress.results.BadInputException;
import io.lockstress.results.Fault;
import io.lockstress.results.OutcomeCount;
import io.lockstress.scenarios.PlannedCaller;
import io.lockstress.scenarios.RecordingCaller;
import io.lockstress.subject.Oracle;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The scenarios of one iteration on hardware, drawn at random, and the judge of their outcomes. */
final class SampledCalls implements Oracle {
  private static final int DRAWS = 300;
  private static final int MOST_EXTRA_CALLS = 4;

  private final Workload workload;
  private final List<FixedCalls> scenarios = new ArrayList<>();
  private final List<Set<String>> allowed = new ArrayList<>();

  /**
   * A scenario is left out if it could wait for good. So is one whose results depend on which
   * thread calls, since jcstress has the same threads make the earlier and the later calls.
   */
  SampledCalls(Workload workload, Specification onOneThread, int seed) {
    this.workload = workload;
    SplittableRandom random = new SplittableRandom(seed);
    Set<FixedCalls> drawn = new HashSet<>();
    for (int draw = 0; draw < DRAWS; draw++) {
      FixedCalls calls = draw(random, draw % (MOST_EXTRA_CALLS + 1));
      if (drawn.add(calls)) {
        Set<String> outcomes = calls.outcomes(workload.specification());
        if (!outcomes.contains(FixedCalls.WAITS) && outcomes.equals(calls.outcomes(onOneThread))) {
          scenarios.add(calls);
          allowed.add(outcomes);
        }
      }
    }
    if (scenarios.isEmpty()) {
      throw new BadInputException(
          "no scenario suits hardware, as each could wait for good or depends on which thread"
              + " calls. Explore it instead");
    }
  }

  /** Each thread has one call, and so many more go anywhere. */
  private FixedCalls draw(SplittableRandom random, int extra) {
    int threads = workload.threads();
    FixedCalls calls =
        new FixedCalls(Stream.<List<Integer>>generate(ArrayList::new).limit(threads + 2).toList());
    for (int made = 0; made < threads + extra; made++) {
      int part = made < threads ? made + 1 : random.nextInt(threads + 2);
      int thread = calls.threadOf(part);
      int[] choices =
          workload
              .calls()
              .filter(
                  call ->
                      thread == workload.lone() || workload.operations().get(call).isFor(thread))
              .toArray();
      if (choices.length > 0 && calls.parts().get(part).size() < PlannedCaller.WIDTH) {
        calls.parts().get(part).add(choices[random.nextInt(choices.length)]);
      }
    }
    return calls;
  }

  String table() {
    return scenarios.stream().map(FixedCalls::row).collect(joining());
  }

  @Override
  public OutcomeCount grade(String outcome, long count) {
    return allowed.get(rowOf(outcome)).contains(resultsOf(outcome))
        ? new OutcomeCount(
            "explained",
            OutcomeCount.Grade.ACCEPTABLE,
            "Some order of the calls gives these results",
            count)
        : new OutcomeCount(
            "unexplained",
            OutcomeCount.Grade.FORBIDDEN,
            "No order of the calls gives these results",
            count);
  }

  @Override
  public Fault explain(String outcome) {
    History history = scenarios.get(rowOf(outcome)).historyOf(workload, resultsOf(outcome));
    return new Fault.Unexplained(DeadEnds.of(history, false));
  }

  private static int rowOf(String outcome) {
    return Integer.parseInt(StringUtils.substringBefore(outcome, RecordingCaller.SEPARATOR));
  }

  private static String resultsOf(String outcome) {
    return StringUtils.substringAfter(outcome, RecordingCaller.SEPARATOR);
  }
}
