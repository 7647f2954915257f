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
    List<Measurement> measurements) {}
