package io.lockstress.jobs;

import io.lockstress.results.Machine;
import io.lockstress.results.Verdict;
import io.lockstress.rewrite.Variant;
import io.lockstress.stress.Forks;
import io.lockstress.stress.Jit;
import io.lockstress.stress.Jvm;
import io.lockstress.stress.Trial;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Mode;
import io.lockstress.subject.Order;
import io.lockstress.subject.Subject;
import io.lockstress.targets.Targets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Shows which reorderings this machine exhibits, and so what its "not observed" is worth. */
final class Calibration {
  private static final List<String> SHAPES =
      List.of("store-buffering", "message-passing", "load-buffering");
  private static final Duration EACH = Duration.ofMillis(150);

  private static final int MAX_ITERATIONS = 3;
  private static final int ENOUGH_SAMPLES = 100_000;

  private Calibration() {}

  /** Opaque accesses stop the compiler from reordering, and leave the processor free to. */
  static List<Machine.Reordering> measure(Forks forks, Jvm jvm, Budget budget) {
    List<Machine.Reordering> seen = new ArrayList<>();
    for (String shape : SHAPES) {
      if (!budget.isSpent()) {
        Subject subject = new Targets(List.of(), true).resolve("litmus-" + shape).get(0);
        Experiment experiment =
            new Experiment(subject, subject.scenarios(List.of()).get(0), Mode.of(Order.OPAQUE));
        Trial trial =
            new Trial(experiment, Variant.of(subject, experiment.mode()), jvm, Jit.C2, false);
        // A cold or busy fork can spend a whole iteration in the interpreter.
        for (int iteration = 0;
            iteration < MAX_ITERATIONS
                && trial.check().samples() < ENOUGH_SAMPLES
                && !budget.isSpent();
            iteration++) {
          trial.sample(forks, EACH, fault -> false);
        }
        seen.add(
            new Machine.Reordering(
                shape,
                trial.check().faults().stream().mapToLong(Verdict::count).sum(),
                trial.check().samples()));
      }
    }
    return seen;
  }
}
