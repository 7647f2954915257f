package io.lockstress.report;

import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Evidence;
import io.lockstress.results.OutcomeCount;
import io.lockstress.results.Sampling;
import io.lockstress.results.Verdict;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Combines two results of the same check. */
final class CheckSums {
  /** The more telling evidence comes first. */
  private static final List<Evidence> STRENGTH =
      List.of(
          Evidence.OBSERVED,
          Evidence.POSSIBLE,
          Evidence.IMPOSSIBLE,
          Evidence.NOT_OBSERVED,
          Evidence.INCONCLUSIVE,
          Evidence.NOT_CHECKED);

  private CheckSums() {}

  static Check add(Check earlier, Check later) {
    Sampling one = earlier.sampling();
    Sampling other = later.sampling();
    if (one == null || other == null) {
      return weight(earlier) > weight(later) ? earlier : later;
    }
    Map<Claim, Verdict> verdicts = new EnumMap<>(Claim.class);
    Stream.concat(earlier.verdicts().stream(), later.verdicts().stream())
        .forEach(verdict -> verdicts.merge(verdict.claim(), verdict, CheckSums::add));
    Map<String, OutcomeCount> outcomes = new TreeMap<>();
    Stream.concat(earlier.outcomes().stream(), later.outcomes().stream())
        .forEach(outcome -> outcomes.merge(outcome.outcome(), outcome, OutcomeCount::plus));
    Sampling sum =
        new Sampling(
            one.samples() + other.samples(),
            one.millis() + other.millis(),
            other.noise(),
            other.jvmHome(),
            other.flags(),
            Math.max(one.peakKilobytes(), other.peakKilobytes()));
    return new Check(
        later.subject(),
        later.scenario(),
        later.threads(),
        later.mode(),
        later.platform(),
        List.copyOf(verdicts.values()),
        List.copyOf(outcomes.values()),
        sum,
        null,
        later.command());
  }

  /** Searches do not add up. One that found a fault, or finished, or counts, says more. */
  private static int weight(Check search) {
    boolean finished =
        search.verdicts().stream()
            .noneMatch(verdict -> verdict.evidence() == Evidence.INCONCLUSIVE);
    int answer = !finished ? 0 : search.schedules() > 0 ? 2 : 4;
    return 8 * search.faults().size() + answer + (search.hasViolation() ? 1 : 0);
  }

  private static Verdict add(Verdict earlier, Verdict later) {
    // Clean samples on one night do not undo a crash on another.
    boolean keepsCrash =
        earlier.evidence() == Evidence.INCONCLUSIVE
            && !earlier.wasNotRun()
            && !later.evidence().isFault();
    boolean newCrash =
        later.evidence() == Evidence.INCONCLUSIVE
            && !later.wasNotRun()
            && !earlier.evidence().isFault();
    Verdict kept =
        !newCrash
                && (keepsCrash
                    || STRENGTH.indexOf(earlier.evidence()) < STRENGTH.indexOf(later.evidence()))
            ? earlier
            : later;
    return kept.withCount(earlier.count() + later.count());
  }
}
