package io.lockstress.subject;

import io.lockstress.results.OutcomeCount;

/** Judges how a program ends: only a status of 0 is good. */
public record Exits() implements Oracle {
  public static final String FINISHED = "finished";

  public static String withStatus(int status) {
    return status == 0 ? FINISHED : "exit " + status;
  }

  @Override
  public OutcomeCount grade(String outcome, long count) {
    return outcome.equals(FINISHED)
        ? new OutcomeCount(
            outcome, OutcomeCount.Grade.ACCEPTABLE, "The program ran to its end", count)
        : new OutcomeCount(
            outcome,
            OutcomeCount.Grade.FORBIDDEN,
            "The program exited with a status other than 0",
            count);
  }
}
