package io.lockstress.explore;

import io.lockstress.results.Model;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to explore.
 *
 * @param rounds how often each thread comes, or 0 for the scenario's own number
 * @param thorough whether to judge fairness, draw a diagram, and go on after a first fault
 * @param reduced false turns off every reduction, to check them
 * @param coverage is told the source line of each access that runs
 */
public record Request(
    Model model,
    int rounds,
    Duration budget,
    boolean thorough,
    boolean reduced,
    @Nullable Consumer<String> coverage) {
  public static Request of(Model model, int rounds, Duration budget) {
    return new Request(model, rounds, budget, true, true, null);
  }
}
