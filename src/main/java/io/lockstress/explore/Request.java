package io.lockstress.explore;

import io.lockstress.explore.search.Reducing;
import io.lockstress.history.Size;
import io.lockstress.results.Model;
import io.lockstress.results.Severity;
import io.lockstress.results.Verdict;
import io.lockstress.subject.Experiment;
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
 * @param races null for the usual: a warning in a program, and nothing elsewhere
 * @param replay the only execution to run, if there is one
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
    List<Size> sizes,
    @Nullable Races races,
    @Nullable Replay replay) {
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
      return this == FIRST_FAULT
          || (this == FIRST_VIOLATION && fault.severity() == Severity.CLAIMED);
    }
  }

  /** Which timeouts may end, while another thread could run, in a violation. */
  public enum Timeouts {
    /** Those under a second. A fault that needs a longer one to end so is a warning. */
    SHORT,
    ANY
  }

  /** What a data race counts as. */
  public enum Races {
    IGNORE,
    WARN,
    FAIL
  }

  /** All but the usual one are for checking one against another. */
  public enum Reductions {
    NONE,
    /** It keeps every order of the shared accesses. */
    WITHIN_THREADS,
    /** A small search keeps every order, since that gives the shortest traces. */
    AS_NEEDED,
    ALL
  }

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
        List.of(),
        null,
        null);
  }

  public Request with(Timeouts others) {
    return new Request(
        model, rounds, budget, goal, others, reductions, shortcuts, coverage, sizes, races, replay);
  }

  public Request withCoverage(@Nullable Consumer<String> lines) {
    return new Request(
        model, rounds, budget, goal, timeouts, reductions, shortcuts, lines, sizes, races, replay);
  }

  public Request only(List<Size> others) {
    return new Request(
        model,
        rounds,
        budget,
        goal,
        timeouts,
        reductions,
        shortcuts,
        coverage,
        others,
        races,
        replay);
  }

  public Request withRaces(@Nullable Races others) {
    return new Request(
        model,
        rounds,
        budget,
        goal,
        timeouts,
        reductions,
        shortcuts,
        coverage,
        sizes,
        others,
        replay);
  }

  public Request replaying(Replay one) {
    return new Request(
        one.model(),
        rounds,
        budget,
        goal,
        timeouts,
        reductions,
        one.shortcuts(),
        coverage,
        sizes,
        races,
        one);
  }

  /** A race is defined by the executions of {@code sc}, so only that search looks for one. */
  Races racesIn(Experiment experiment) {
    return model != Model.SC
        ? Races.IGNORE
        : races != null
            ? races
            : experiment.isProgram() && goal != Goal.FIRST_FAULT ? Races.WARN : Races.IGNORE;
  }

  Request without(Set<Shortcut> unwanted) {
    Set<Shortcut> rest = new HashSet<>(shortcuts);
    rest.removeAll(unwanted);
    return new Request(
        model, rounds, budget, goal, timeouts, reductions, rest, coverage, sizes, races, replay);
  }

  Request with(Goal other) {
    return new Request(
        model,
        rounds,
        budget,
        other,
        timeouts,
        reductions,
        shortcuts,
        coverage,
        sizes,
        races,
        replay);
  }

  Request with(Reductions others) {
    return new Request(
        model, rounds, budget, goal, timeouts, others, shortcuts, coverage, sizes, races, replay);
  }

  boolean reduced() {
    return reductions != Reductions.NONE;
  }

  /** A search that chooses calls or runs a program is never small. */
  Reducing reducing(boolean neverSmall) {
    return switch (reductions) {
      case NONE, WITHIN_THREADS -> Reducing.NEVER;
      case AS_NEEDED -> neverSmall ? Reducing.AT_ONCE : Reducing.ONCE_LARGE;
      case ALL -> Reducing.AT_ONCE;
    };
  }
}
