package io.lockstress.results;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One subject in one scenario and access mode, run on one platform. */
public record Check(
    String subject,
    String scenario,
    int threads,
    String mode,
    Platform platform,
    List<Verdict> verdicts,
    List<OutcomeCount> outcomes,
    @Nullable Sampling sampling,
    @Nullable Search search,
    String command) {

  /** The same for the same check in any run. */
  public String key() {
    return subject + " | " + setting() + " | " + platform.label();
  }

  public String setting() {
    return scenario
        + ", "
        + (threads == 0 ? "" : threads + " threads, ")
        + mode
        + (hasNoise() ? ", with noise" : "");
  }

  public boolean hasNoise() {
    return sampling != null && sampling.noise();
  }

  public long samples() {
    return sampling == null ? 0 : sampling.samples();
  }

  /** How many executions of a model its pass rests on, or 0 if it rests on none. */
  public long schedules() {
    return search == null
        ? 0
        : search.each(Bound.Sampled.class).mapToLong(Bound.Sampled::schedules).sum();
  }

  public List<Verdict> faults() {
    return verdicts.stream().filter(verdict -> verdict.evidence().isFault()).toList();
  }

  public Optional<Verdict> verdict(Claim claim) {
    return verdicts.stream().filter(verdict -> verdict.claim() == claim).findFirst();
  }

  /** An emulator can invent faults, so what it shows violates nothing. */
  public boolean violates(Verdict verdict) {
    return verdict.evidence().isFault()
        && verdict.severity() == Severity.CLAIMED
        && platform.engine() != Platform.Engine.EMULATOR;
  }

  public boolean leavesUndecided(Verdict verdict) {
    return verdict.evidence() == Evidence.INCONCLUSIVE
        ? verdict.severity() != Severity.ADVISORY
        : verdict.evidence().isFault()
            && verdict.severity() == Severity.CLAIMED
            && !violates(verdict);
  }

  public boolean hasViolation() {
    return verdicts.stream().anyMatch(this::violates);
  }

  public boolean isUndecided() {
    return verdicts.stream().anyMatch(this::leavesUndecided);
  }

  public Check with(List<Verdict> others, @Nullable Search how) {
    return new Check(
        subject, scenario, threads, mode, platform, others, outcomes, sampling, how, command);
  }

  /** The same verdicts, with no say in the exit code. */
  public Check asAdvice() {
    List<Verdict> advisory =
        verdicts.stream()
            .map(
                verdict ->
                    verdict.severity() == Severity.CLAIMED
                            || verdict.evidence() == Evidence.INCONCLUSIVE
                        ? verdict.withSeverity(Severity.ADVISORY)
                        : verdict)
            .toList();
    return with(advisory, search);
  }
}
