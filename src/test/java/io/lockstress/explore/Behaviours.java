package io.lockstress.explore;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.Cause;
import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Difference;
import io.lockstress.results.Evidence;
import io.lockstress.results.Model;
import io.lockstress.rewrite.Program;
import io.lockstress.testing.Fixtures;
import io.lockstress.vm.Reduction;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/**
 * All that a search finds a program can do: its outcomes, and whether it can hang or throw. A
 * search is bounded by its states, so that the same programs are compared on every machine.
 */
final class Behaviours {
  static final String HANG = "hang";

  /** The most that a search which is only there for comparison gets. */
  static final long STATES = Long.getLong("lockstress.states", 30_000);

  /** The search with every reduction, from its first state on. */
  static final UnaryOperator<Request> REDUCED = Request::searchOnly;

  /** The search that keeps every order of the shared accesses. */
  static final UnaryOperator<Request> EVERY_ORDER = without(Reduction.Scope.SEARCH);

  static final UnaryOperator<Request> UNREDUCED =
      without(Reduction.Scope.THREAD, Reduction.Scope.SEARCH);

  /** A reduced search also counts the states that it has had to repair. */
  private static final long SLACK = 10;

  private Behaviours() {}

  static UnaryOperator<Request> without(Reduction.Scope... scopes) {
    return usual -> usual.searchOnly().without(Reduction.of(scopes));
  }

  static Request request(Model model, long states) {
    return Request.of(model, 0, Duration.ofHours(1), Request.Goal.EVERY_STATE)
        .withMostStates(states);
  }

  /** Empty if the search needs more than {@link #STATES}. */
  static Optional<Set<String>> ifSmall(Program program, Model model, UnaryOperator<Request> how) {
    return of(Explorer.explore(program, how.apply(request(model, STATES))));
  }

  /** The search must end. {@code what} names the program if it does not. */
  static Set<String> of(Object what, Program program, Model model, UnaryOperator<Request> how) {
    return of(Explorer.explore(program, how.apply(request(model, SLACK * STATES))))
        .orElseThrow(() -> new AssertionError("No end under " + model + " of " + what));
  }

  private static Optional<Set<String>> of(Check check) {
    assertThat(check.verdicts())
        .filteredOn(verdict -> verdict.evidence() == Evidence.INCONCLUSIVE)
        .allMatch(verdict -> verdict.cause() instanceof Cause.CutShort);
    Set<String> found = new TreeSet<>(Fixtures.outcomes(check));
    check
        .faults()
        .forEach(
            fault -> found.add(fault.claim() == Claim.PROGRESS ? HANG : fault.claim().toString()));
    boolean lacksWarnings =
        requireNonNull(check.search()).encounters().stream()
            .anyMatch(met -> met.difference() == Difference.LONG_TIMEOUTS);
    return Optional.of(found).filter(all -> !check.isUndecided() && !lacksWarnings);
  }

  /** Fails unless at least that percentage of the programs was compared. */
  static void requireCount(String what, int compared, int drawn, int percent) {
    System.out.printf("%s: %d of %d compared%n", what, compared, drawn);
    assertThat(compared).as(what).isPositive().isGreaterThanOrEqualTo(drawn * percent / 100);
  }
}
