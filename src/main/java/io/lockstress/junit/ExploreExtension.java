package io.lockstress.junit;

import static java.util.Objects.requireNonNull;

import io.lockstress.api.Findings;
import io.lockstress.api.Lockstress;
import io.lockstress.results.Durations;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/** Explores a test in place of running it. Its set-up and clean-up are part of what is explored. */
final class ExploreExtension implements InvocationInterceptor {
  @Override
  public void interceptBeforeEachMethod(
      Invocation<@Nullable Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context) {
    invocation.skip();
  }

  @Override
  public void interceptAfterEachMethod(
      Invocation<@Nullable Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context) {
    invocation.skip();
  }

  @Override
  public void interceptTestMethod(
      Invocation<@Nullable Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context) {
    invocation.skip();
    Explore asked = requireNonNull(call.getExecutable().getAnnotation(Explore.class));
    Lockstress test =
        Lockstress.of(context.getRequiredTestClass())
            .as("program")
            .methods(call.getExecutable().getName());
    test = asked.failOnRaces() ? test.failOnRaces() : test;
    test = asked.replay().isEmpty() ? test : test.replay(asked.replay());
    test = asked.schedules() == 0 ? test : test.schedules(asked.schedules());
    Findings findings =
        test.seed(asked.seed()).explore(Durations.parse(asked.budget()), asked.models());
    if (!findings.faults().isEmpty()) {
      throw new AssertionError(
          findings
              + (findings.details().stream()
                      .anyMatch(fault -> fault.trace().flatMap(trace -> trace.replay()).isPresent())
                  ? "To run just that execution, give its string as @Explore(replay = \"...\").\n"
                  : ""));
    } else if (!findings.isConclusive() && (asked.mustFinish() || !findings.isOnlyUnfinished())) {
      throw new AssertionError(
          findings
              + (findings.isOnlyUnfinished()
                  ? "Give it a larger budget, or accept an unfinished search with"
                      + " @Explore(schedules = N) or @Explore(mustFinish = false).\n"
                  : ""));
    } else if (!findings.isConclusive()
        && findings.fewestSchedules().orElse(0) < Explore.LEAST_SCHEDULES) {
      throw new AssertionError(
          findings
              + "An unfinished search needs at least "
              + Explore.LEAST_SCHEDULES
              + " whole executions under each model, and one had "
              + findings.fewestSchedules().orElse(0)
              + ". Give it a larger budget, or fewer models.\n");
    } else if (findings.hasWarnings() || !findings.isProof()) {
      System.err.print(findings);
    } else if (!findings.differences().isEmpty()) {
      context.publishReportEntry("bounds", String.join("\n", findings.bounds()));
    }
  }
}
