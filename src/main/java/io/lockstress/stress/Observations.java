package io.lockstress.stress;

import io.lockstress.results.Claim;
import io.lockstress.results.Evidence;
import io.lockstress.results.OutcomeCount;
import io.lockstress.results.Plan;
import io.lockstress.results.Sampling;
import io.lockstress.results.Severity;
import io.lockstress.results.Verdict;
import io.lockstress.subject.Oracle;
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
  private @Nullable String undecided;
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
  void addFault(Claim claim, Severity severity, long count, Oracle.Fault fault) {
    Verdict old = faults.get(claim);
    Oracle.Fault kept =
        old == null || sizeOf(fault.plan()) < sizeOf(old.plan())
            ? fault
            : new Oracle.Fault(old.detail(), old.plan());
    faults.put(
        claim,
        new Verdict(
            claim,
            Evidence.OBSERVED,
            severity,
            count + (old == null ? 0 : old.count()),
            kept.detail(),
            null,
            kept.plan()));
  }

  private static int sizeOf(@Nullable Plan plan) {
    return plan == null ? 0 : plan.size();
  }

  void addIteration(long iterationNanos, long kilobytes) {
    nanos += iterationNanos;
    peakKilobytes = Math.max(peakKilobytes, kilobytes);
  }

  void giveUp(String cause) {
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

  Verdict verdict(Claim claim, Severity severity, String whyNotRun) {
    if (faults.containsKey(claim)) {
      return faults.get(claim);
    }
    if (undecided != null) {
      return Verdict.of(claim, Evidence.INCONCLUSIVE, severity, undecided);
    }
    if (!outcomes.isEmpty()) {
      return Verdict.of(claim, Evidence.NOT_OBSERVED, severity, "");
    }
    return faults.isEmpty()
        ? Verdict.of(claim, Evidence.INCONCLUSIVE, severity, Verdict.NOT_RUN + whyNotRun)
        : Verdict.of(
            claim, Evidence.NOT_CHECKED, severity, "another fault came before any sample finished");
  }
}
