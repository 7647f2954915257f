package io.lockstress.results;

import org.jspecify.annotations.Nullable;

/**
 * What one check found about one claim.
 *
 * @param count how many samples showed the fault
 * @param detail the fault, or the reason that there is no answer
 */
public record Verdict(
    Claim claim, Evidence evidence, Stake stake, long count, String detail, @Nullable Trace trace) {
  /** How the detail starts when a check never had its turn. */
  public static final String NOT_RUN = "not run: ";

  public static Verdict of(Claim claim, Evidence evidence, Stake stake, String detail) {
    return new Verdict(claim, evidence, stake, 0, detail, null);
  }

  public Verdict withStake(Stake newStake) {
    return new Verdict(claim, evidence, newStake, count, detail, trace);
  }

  public boolean wasNotRun() {
    return evidence == Evidence.INCONCLUSIVE && detail.startsWith(NOT_RUN);
  }

  /** The first line of the detail. */
  public String headline() {
    return detail.lines().findFirst().orElse("");
  }
}
