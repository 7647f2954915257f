package io.lockstress.explore;

import io.lockstress.history.Size;
import io.lockstress.results.Model;
import io.lockstress.results.Stake;
import io.lockstress.results.Verdict;
import io.lockstress.vm.Shortcut;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to explore.
 *
 * @param rounds how often each thread comes, or 0 for the scenario's own number
 * @param shortcuts those that may be taken
 * @param coverage is told the instruction of each access and fence that runs
 * @param sizes of an object's scenarios, the only ones to search; or empty, to go as far as it can
 */
public record Request(
    Model model,
    int rounds,
    Duration budget,
    Goal goal,
    Timeouts timeouts,
    Reductions reductions,
    Set<Shortcut> shortcuts,
    @Nullable Consumer<String> coverage,
    List<Size> sizes) {
  /** When a search has found enough. */
  public enum Goal {
    /** At any fault of safety or progress. Fairness is not judged, and warnings are not sought. */
    FIRST_FAULT,
    /** At a fault of a claim that should hold. */
    FIRST_VIOLATION,
    EVERY_CLAIM,
    /** Never: it goes on past any fault, to list every outcome. */
    EVERY_STATE;

    boolean isMetBy(Verdict fault) {
      return this == FIRST_FAULT || (this == FIRST_VIOLATION && fault.stake() == Stake.CLAIMED);
    }
  }

  /** Which timeouts may end, while another thread could run, in a violation. */
  public enum Timeouts {
    /** Those under a second. A fault that needs a longer one to end so is a warning. */
    SHORT,
    ANY
  }

  /** The first and the last are for checking one against the other. */
  public enum Reductions {
    NONE,
    /** A small search keeps every order, since that gives the shortest traces. */
    AS_NEEDED,
    ALL
  }

  private static final int SMALL_GRAPH = 20_000;

  public static Request of(Model model, int rounds, Duration budget, Goal goal) {
    return new Request(
        model,
        rounds,
        budget,
        goal,
        Timeouts.SHORT,
        Reductions.AS_NEEDED,
        Set.of(Shortcut.values()),
        null,
        List.of());
  }

  public Request with(Timeouts others) {
    return new Request(model, rounds, budget, goal, others, reductions, shortcuts, coverage, sizes);
  }

  public Request withCoverage(@Nullable Consumer<String> lines) {
    return new Request(model, rounds, budget, goal, timeouts, reductions, shortcuts, lines, sizes);
  }

  public Request only(List<Size> others) {
    return new Request(
        model, rounds, budget, goal, timeouts, reductions, shortcuts, coverage, others);
  }

  Request without(Set<Shortcut> unwanted) {
    Set<Shortcut> rest = new HashSet<>(shortcuts);
    rest.removeAll(unwanted);
    return new Request(model, rounds, budget, goal, timeouts, reductions, rest, coverage, sizes);
  }

  Request with(Reductions others) {
    return new Request(model, rounds, budget, goal, timeouts, others, shortcuts, coverage, sizes);
  }

  boolean reduced() {
    return reductions != Reductions.NONE;
  }

  /**
   * How many states a search has before it interleaves only the accesses that race. One that
   * chooses calls is never small.
   */
  int fullGraphUpTo(boolean choosesCalls) {
    return switch (reductions) {
      case NONE -> Integer.MAX_VALUE;
      case AS_NEEDED -> choosesCalls ? 0 : SMALL_GRAPH;
      case ALL -> 0;
    };
  }
}
