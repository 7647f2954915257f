package io.lockstress.results;

import java.util.List;

/**
 * Everything that one command found on one machine.
 *
 * @param started an ISO-8601 instant
 * @param finished false if the command was interrupted or killed
 */
public record Run(
    String id,
    String command,
    String started,
    long millis,
    boolean finished,
    Shard shard,
    Machine machine,
    List<SubjectInfo> subjects,
    List<Check> checks,
    List<Measurement> measurements) {

  public ExitCode exitCode() {
    if (checks.stream().anyMatch(Check::hasViolation)
        || hasRow(Measurement.Standing.LOST_UPDATES)) {
      return ExitCode.VIOLATED;
    }
    boolean undecided =
        !finished
            || hasRow(Measurement.Standing.FAILED)
            || checks.stream().anyMatch(Check::isUndecided);
    return undecided ? ExitCode.UNDECIDED : ExitCode.STOOD;
  }

  private boolean hasRow(Measurement.Standing standing) {
    return measurements.stream().anyMatch(row -> row.standing() == standing);
  }
}
