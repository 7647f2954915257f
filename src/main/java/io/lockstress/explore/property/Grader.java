package io.lockstress.explore.property;

import io.lockstress.results.Claim;
import io.lockstress.results.Fault;
import io.lockstress.rewrite.Program;
import io.lockstress.subject.ActorTest;
import io.lockstress.subject.Scenario;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Says what the end of an execution means, for a search and for a sample alike. */
public final class Grader {
  /** An ending has an outcome, or breaks a claim, or both. */
  public record Grade(@Nullable String outcome, @Nullable Claim broken, Supplier<Fault> fault) {}

  private final Program program;
  private final Scenario scenario;
  private final Map<String, Boolean> forbidden = new HashMap<>();

  public Grader(Program program) {
    this.program = program;
    scenario = program.experiment().scenario();
  }

  public Grade ofOutcome(String outcome) {
    return ofOutcome(outcome, () -> null);
  }

  /** In a test of termination, a hang and an exception are outcomes. */
  public Grade ofHang(Supplier<Fault> hang) {
    return program.test().isTermination()
        ? ofOutcome(ActorTest.STALE, hang)
        : new Grade(null, scenario.onHang(), hang);
  }

  public Grade ofException(Supplier<Fault> threw) {
    return program.test().isTermination()
        ? ofOutcome(ActorTest.ERROR, threw)
        : new Grade(null, Claim.NO_EXCEPTION, threw);
  }

  private Grade ofOutcome(String outcome, Supplier<? extends @Nullable Fault> behind) {
    return new Grade(
        outcome,
        forbidden.computeIfAbsent(outcome, program.oracle()::forbids)
            ? scenario.onForbidden()
            : null,
        () -> Fault.Outcome.of(program.oracle().grade(outcome, 1), behind.get()));
  }
}
