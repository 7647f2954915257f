package io.lockstress.explore;

import io.lockstress.results.Model;
import io.lockstress.results.Stake;
import io.lockstress.results.Verdict;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to explore.
 *
 * @param rounds how often each thread comes, or 0 for the scenario's own number
 * @param reduced false turns off every reduction, to check them
 * @param coverage is told the source line of each access that runs
 */
public record Request(
    Model model,
    int rounds,
    Duration budget,
    Goal goal,
    boolean reduced,
    @Nullable Consumer<String> coverage) {
  /** When a search has found enough. */
  public enum Goal {
    /** At any fault of safety or progress. Fairness is not judged. */
    FIRST_FAULT,
    /** At a fault of a claim that should hold. */
    FIRST_VIOLATION,
    EVERY_CLAIM;

    boolean isMetBy(Verdict fault) {
      return this == FIRST_FAULT || (this == FIRST_VIOLATION && fault.stake() == Stake.CLAIMED);
    }
  }

  public static Request of(Model model, int rounds, Duration budget, Goal goal) {
    return new Request(model, rounds, budget, goal, true, null);
  }
}
