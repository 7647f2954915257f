package io.lockstress.explore;
import io.lockstress.history.Turns;
import io.lockstress.results.Check;
import java.util.List;
import io.lockstress.history.Size;
import io.lockstress.results.Plan;
import io.lockstress.results.Search;
import java.util.EnumMap;
import io.lockstress.results.Stake;
import io.lockstress.vm.Halt;
import io.lockstress.history.Workload;
import io.lockstress.results.Claim;
import java.util.function.IntPredicate;
import java.util.Set;
import io.lockstress.results.Verdict;
import io.lockstress.history.Operation;
import io.lockstress.results.Evidence;
import java.util.ArrayList;
import java.util.Optional;
import java.util.Map;
import static java.util.stream.Collectors.toSet;
import static java.util.Objects.requireNonNull;

/** Searches an object's scenarios from small to large, so that the first fault has few calls. */
final class SizeLadder {
  private static final long STATES_TO_SHRINK = 300_000;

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

  Check climb(Limits limits) {
    Check last = null;
    for (Size size : Size.required(workload.threads())) {
      last = search(size, call -> true, limits);
      if (!hasPassed(last)) {
        return told(faultOf(last).isPresent() ? smallest(last, limits) : last);
      }
      finished.add(size);
    }
    long end = states + request.statesForLargerSizes();
    Limits rest = limits.halved();
    for (Size size : Size.larger(workload.threads())) {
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
            .filter(operation -> plan.parts().stream().anyMatch(part -> part.contains(operation.text())))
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
    } catch (Halt.Unsupported | OutOfMemoryError cannotGoOn) {
      return Optional.empty();
    }
  }

  private Check search(Size size, IntPredicate wanted, Limits limits) {
    Check check = searcher.search(new Turns(workload, size, wanted, request.reduced()), limits);
    states += requireNonNull(check.search()).states();
    check.faults().stream()
        .filter(fault -> fault.stake() == Stake.WARNING)
        .forEach(warning -> warnings.putIfAbsent(warning.claim(), warning));
    return check;
  }

  private static Optional<Verdict> faultOf(Check check) {
    return check.faults().stream().filter(fault -> fault.stake() != Stake.WARNING).findFirst();
  }

  private static boolean hasPassed(Check check) {
    return check.verdicts().stream().allMatch(verdict -> verdict.evidence().isClean() || verdict.stake() == Stake.WARNING);
  }

  /** One search's check, with what all of them have covered. */
  private Check told(Check check) {
    Search search = requireNonNull(check.search());
    String covered = finished.isEmpty() ? "no size" : Size.describe(finished);
    return check.with(
        check.verdicts().stream().map(verdict -> told(verdict, covered)).toList(),
        new Search(
            states, search.millis(), search.rounds(),
            finished.isEmpty() ? search.bounds() : covered + ", " + search.bounds(), null, search.timeouts()));
  }

  private Verdict told(Verdict verdict, String covered) {
    if (verdict.evidence() == Evidence.INCONCLUSIVE) {
      return Verdict.of(
          verdict.claim(), verdict.evidence(), verdict.stake(),
          verdict.detail() + "\nIt finished " + covered + ". --methods can choose fewer methods to call.");
    }
    return verdict.evidence().isClean() ? warnings.getOrDefault(verdict.claim(), verdict) : verdict;
  }
}
