package io.lockstress.explore;

import io.lockstress.vm.Shortcut;
import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Evidence;
import io.lockstress.results.Model;
import io.lockstress.results.Verdict;
import io.lockstress.rewrite.Program;
import io.lockstress.testing.Fixtures;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/** All that a search finds a program can do: its outcomes, and whether it can hang or throw. */
final class Behaviours {
  static final String HANG = "hang";

  /** The search with every reduction, from its first state on. */
  static final UnaryOperator<Request> REDUCED = Request::searchOnly;

  /** The search that keeps every order of the shared accesses. */
  static final UnaryOperator<Request> EVERY_ORDER = without(Shortcut.Scope.SEARCH);

  static final UnaryOperator<Request> UNREDUCED =
      without(Shortcut.Scope.THREAD, Shortcut.Scope.SEARCH);

  private Behaviours() {}

  static UnaryOperator<Request> without(Shortcut.Scope... scopes) {
    return usual -> usual.searchOnly().without(Shortcut.of(scopes));
  }

  /** Empty if the search does not finish in that time. */
  static Optional<Set<String>> of(
      Program program, Model model, Duration time, UnaryOperator<Request> how) {
    Check check =
        Explorer.explore(program, how.apply(Request.of(model, 0, time, Request.Goal.EVERY_STATE)));
    assertThat(check.verdicts())
        .filteredOn(verdict -> verdict.evidence() == Evidence.INCONCLUSIVE)
        .allMatch(Verdict::wasCutShort);
    Set<String> found = new TreeSet<>(Fixtures.outcomes(check));
    check
        .faults()
        .forEach(
            fault -> found.add(fault.claim() == Claim.PROGRESS ? HANG : fault.claim().toString()));
    return Optional.of(found).filter(all -> !check.isUndecided());
  }
}
