package io.lockstress.stress;

import io.lockstress.results.Cause;
import io.lockstress.results.Claim;
import io.lockstress.results.Fault;
import io.lockstress.results.OutcomeCount;
import io.lockstress.results.Plan;
import io.lockstress.results.Sampling;
import io.lockstress.results.Severity;
import io.lockstress.results.Verdict;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** All that the iterations of one trial have seen so far. */
final class Observations {
  private static final int MAX_OUTCOMES = 1000;

  private final Map<String, OutcomeCount> outcomes = new TreeMap<>();
  private final Map<Claim, Verdict> faults = new EnumMap<>(Claim.class);
  private @Nullable Cause undecided;
  private long samples;
  private long nanos;
  private long peakKilobytes;

  /** Past the limit, further outcomes are counted together by their grade. */
  void addSamples(OutcomeCount seen) {
    samples += seen.count();
    OutcomeCount kept =
        outcomes.size() < MAX_OUTCOMES || outcomes.containsKey(seen.outcome())
            ? seen
            : new OutcomeCount(
                "other, " + seen.grade(),
                seen.grade(),
                "Beyond the first " + MAX_OUTCOMES + " outcomes",
                seen.count());
    outcomes.merge(kept.outcome(), kept, OutcomeCount::plus);
  }

  /** A sample that ended in a hang or an exception has no outcome. */
  void addUnfinishedSample() {
    samples++;
  }

  /** Of several faults, it keeps the one with the fewest calls. */
  void addFault(Claim claim, Severity severity, long count, Fault fault) {
    faults.merge(
        claim,
        Verdict.observed(claim, severity, count, fault),
        (old, seen) ->
            (sizeOf(seen.plan()) < sizeOf(old.plan()) ? seen : old).withCount(old.count() + count));
  }

  private static int sizeOf(@Nullable Plan plan) {
    return plan == null ? 0 : plan.size();
  }

  void addIteration(long iterationNanos, long kilobytes) {
    nanos += iterationNanos;
    peakKilobytes = Math.max(peakKilobytes, kilobytes);
  }

  void giveUp(Cause cause) {
    undecided = cause;
  }

  boolean gaveUp() {
    return undecided != null;
  }

  Collection<Verdict> faults() {
    return faults.values();
  }

  List<OutcomeCount> outcomes() {
    return List.copyOf(outcomes.values());
  }

  Sampling sampling(boolean noise, Jvm jvm, List<String> flags) {
    return new Sampling(
        samples, nanos / 1_000_000, noise, jvm.home().toString(), flags, peakKilobytes);
  }

  Verdict verdict(Claim claim, Severity severity, Cause.Limit whyNotRun) {
    if (faults.containsKey(claim)) {
      return faults.get(claim);
    }
    if (undecided != null) {
      return Verdict.inconclusive(claim, severity, undecided);
    }
    if (!outcomes.isEmpty()) {
      return Verdict.notObserved(claim, severity);
    }
    return faults.isEmpty()
        ? Verdict.inconclusive(claim, severity, new Cause.NotRun(whyNotRun))
        : Verdict.notChecked(claim, severity, new Cause.Unjudged(Cause.Reason.NO_SAMPLE_FINISHED));
  }
}
