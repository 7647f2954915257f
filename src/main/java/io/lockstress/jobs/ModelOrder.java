package io.lockstress.jobs;

import static java.util.Objects.requireNonNull;

import io.lockstress.results.Bound;
import io.lockstress.results.Cause;
import io.lockstress.results.Check;
import io.lockstress.results.Model;
import io.lockstress.results.OutcomeCount;
import io.lockstress.results.Platform;
import io.lockstress.results.Search;
import io.lockstress.results.Severity;
import io.lockstress.results.Verdict;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Keeps a search that a bound cut short from calling impossible what a stronger model has shown. An
 * execution of one model is an execution of every weaker one, but for two orderings that ARM has
 * and x86 lacks. So a fault under tso says nothing certain about arm.
 */
final class ModelOrder {
  private ModelOrder() {}

  /**
   * A check, with what the same experiment has shown under a stronger model. If it is {@code
   * blank}, it has searched nothing, and takes every fault.
   */
  static Check corrected(Check weaker, Check stronger, boolean blank) {
    boolean implied =
        !stronger.platform().equals(Platform.of(Model.TSO))
            || !weaker.platform().equals(Platform.of(Model.ARM));
    if (!implied && !blank && !wasCut(weaker, stronger)) {
      return weaker;
    }
    List<Verdict> verdicts =
        weaker.verdicts().stream()
            .map(
                own ->
                    stronger
                        .verdict(own.claim())
                        .filter(shown -> shown.evidence().isFault())
                        .filter(
                            shown ->
                                own.evidence().isClean() || (blank && !own.evidence().isFault()))
                        .map(shown -> implied ? carried(shown, own) : doubted(own))
                        .orElse(own))
            .toList();
    // A table calls an outcome impossible if a search that finished lacks it.
    Map<String, OutcomeCount> outcomes = new LinkedHashMap<>();
    Stream.concat(
            weaker.outcomes().stream(),
            implied && hasFinished(weaker) ? stronger.outcomes().stream() : Stream.empty())
        .forEach(outcome -> outcomes.putIfAbsent(outcome.outcome(), outcome));
    return new Check(
        weaker.subject(),
        weaker.scenario(),
        weaker.threads(),
        weaker.mode(),
        weaker.platform(),
        verdicts,
        List.copyOf(outcomes.values()),
        null,
        weaker.search(),
        weaker.command());
  }

  private static Verdict carried(Verdict shown, Verdict own) {
    return shown.severity() == Severity.WARNING ? shown : shown.withSeverity(own.severity());
  }

  private static Verdict doubted(Verdict own) {
    return Verdict.notChecked(
        own.claim(), own.severity(), new Cause.Unjudged(Cause.Reason.POSSIBLE_UNDER_TSO));
  }

  private static boolean hasFinished(Check check) {
    return check.verdicts().stream().allMatch(verdict -> verdict.cause() == null);
  }

  private static boolean wasCut(Check weaker, Check stronger) {
    Search search = requireNonNull(weaker.search());
    return search.each(Bound.Window.class).anyMatch(Bound.Window::reached)
        || search.each(Bound.RunAhead.class).findAny().isPresent()
        || search.each(Bound.Calls.class).findAny().isPresent()
        || search.rounds() != requireNonNull(stronger.search()).rounds()
        || !search.encounters().isEmpty();
  }
}
