package io.lockstress.explore;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import io.lockstress.history.Operation;
import io.lockstress.history.Size;
import io.lockstress.history.Turns;
import io.lockstress.history.Workload;
import io.lockstress.results.Bound;
import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Plan;
import io.lockstress.results.Search;
import io.lockstress.results.Severity;
import io.lockstress.results.Verdict;
import io.lockstress.vm.Reduction;
import io.lockstress.vm.Trap;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;

/** Searches an object's scenarios from small to large, so that the first fault has few calls. */
final class SizeLadder {
  private static final long STATES_TO_SHRINK = 300_000;
  private static final long STATES_FOR_EACH_MILLISECOND = 25;
  private static final long FEW_STATES = 60_000;

  /** One search. */
  interface Searcher {
    Check search(Turns turns, Limits limits);
  }

  private final Workload workload;
  private final Request request;
  private final Searcher searcher;
  private final List<Size> finished = new ArrayList<>();
  private final Map<Claim, Verdict> warnings = new EnumMap<>(Claim.class);
  private long states;

  SizeLadder(Workload workload, Request request, Searcher searcher) {
    this.workload = workload;
    this.request = request;
    this.searcher = searcher;
  }

  /**
   * Past the required sizes, its allowance is in states, so that the same request finds the same on
   * any machine that is fast enough. It is {@code brief} where many such searches share a budget.
   */
  Check climb(Limits limits, boolean brief) {
    Check last = null;
    boolean given = !request.sizes().isEmpty();
    for (Size size : given ? request.sizes() : Size.required(workload.threads())) {
      last = search(size, call -> true, limits);
      if (!hasPassed(last)) {
        return told(faultOf(last).isPresent() ? smallest(last, limits) : last);
      }
      finished.add(size);
    }
    long end =
        states + (brief ? FEW_STATES : request.budget().toMillis() * STATES_FOR_EACH_MILLISECOND);
    Limits rest = limits.halved();
    for (Size size : given ? List.<Size>of() : Size.larger(workload.threads())) {
      Check larger = attempt(size, call -> true, rest.withStates(end - states)).orElse(null);
      if (larger == null || !hasPassed(larger)) {
        return told(larger != null && faultOf(larger).isPresent() ? larger : requireNonNull(last));
      }
      finished.add(size);
      last = larger;
    }
    return told(requireNonNull(last));
  }

  /** The required sizes skip some scenarios of three calls, which may show the same fault. */
  private Check smallest(Check found, Limits limits) {
    Plan plan = faultOf(found).map(Verdict::plan).orElse(null);
    if (plan == null || plan.size() <= 3) {
      return found;
    }
    Set<String> methods =
        workload.operations().stream()
            .filter(
                operation ->
                    plan.parts().stream().anyMatch(part -> part.contains(operation.text())))
            .map(Operation::method)
            .collect(toSet());
    return attempt(
            Size.upTo(plan.size() - 1),
            call -> methods.contains(workload.operations().get(call).method()),
            limits.withStates(STATES_TO_SHRINK))
        .filter(smaller -> faultOf(smaller).isPresent())
        .orElse(found);
  }

  /** A search whose failure takes nothing away from those before it. */
  private Optional<Check> attempt(Size size, IntPredicate wanted, Limits limits) {
    try {
      return Optional.of(search(size, wanted, limits));
    } catch (Trap.Unsupported | OutOfMemoryError cannotGoOn) {
      return Optional.empty();
    }
  }

  private Check search(Size size, IntPredicate wanted, Limits limits) {
    Check check =
        searcher.search(
            new Turns(workload, size, wanted, request.takes(Reduction.CALL_SYMMETRY)), limits);
    states += requireNonNull(check.search()).states();
    check.faults().stream()
        .filter(fault -> fault.severity() == Severity.WARNING)
        .forEach(warning -> warnings.putIfAbsent(warning.claim(), warning));
    return check;
  }

  private static Optional<Verdict> faultOf(Check check) {
    return check.faults().stream()
        .filter(fault -> fault.severity() != Severity.WARNING)
        .findFirst();
  }

  private static boolean hasPassed(Check check) {
    return check.verdicts().stream()
        .allMatch(
            verdict -> verdict.evidence().isClean() || verdict.severity() == Severity.WARNING);
  }

  /** One search's check, with what all of them have covered. */
  private Check told(Check check) {
    Search search = requireNonNull(check.search());
    List<Bound> bounds = new ArrayList<>(List.of(new Bound.Threads(workload.threads(), false)));
    if (!finished.isEmpty()) {
      bounds.add(Size.boundOf(finished));
    }
    bounds.addAll(search.within());
    return check.with(
        check.verdicts().stream()
            .map(
                verdict ->
                    verdict.evidence().isClean()
                        ? warnings.getOrDefault(verdict.claim(), verdict)
                        : verdict)
            .toList(),
        new Search(
            states,
            search.millis(),
            search.rounds(),
            "",
            null,
            search.timeouts(),
            bounds,
            search.options()));
  }
}
