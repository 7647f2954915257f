package io.lockstress.results;

import java.util.List;

/**
 * One row of a benchmark.
 *
 * @param error half the width of the 99.9% confidence interval
 * @param shares each thread's part of the work, summing to 1
 * @param note why the row has no rank, or empty
 */
public record Measurement(
    Job job,
    String subject,
    int threads,
    double score,
    double error,
    List<Double> shares,
    Standing standing,
    String note) {
  /** Whether a row is ranked, and if not, why. */
  public enum Standing {
    RANKED,
    LOST_UPDATES,
    FAILED;

    @Override
    public String toString() {
      return Names.of(this);
    }
  }

  /** What was measured, and in which unit. */
  public enum Job {
    LATENCY("ns per lock and unlock"),
    THROUGHPUT("entries per microsecond"),
    PRIMES("ms per job");

    private final String unit;

    Job(String unit) {
      this.unit = unit;
    }

    public String unit() {
      return unit;
    }

    @Override
    public String toString() {
      return Names.of(this);
    }
  }
}
