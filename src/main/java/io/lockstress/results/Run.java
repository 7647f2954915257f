package io.lockstress.results;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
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
    List<Measurement> measurements,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Omission> omissions) {
  /** Files of the first release have no omissions. */
  public Run {
    omissions = requireNonNullElse(omissions, List.of());
  }
}
