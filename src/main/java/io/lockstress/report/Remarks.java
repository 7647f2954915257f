package io.lockstress.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import io.lockstress.results.Cause;
import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Evidence;
import io.lockstress.results.Finding;
import io.lockstress.results.Verdict;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;

/** What qualifies a subject's answer: what stood in the way, and all that was not checked. */
final class Remarks {

  private Remarks() {}

  /** What the user must know, however many subjects there are. */
  static List<String> urgent(Answer answer) {
    List<String> lines = new ArrayList<>();
    Finding.in(answer.checks)
        .flatMap(finding -> FaultText.alone(finding.fault()).stream())
        .findFirst()
        .ifPresent(lines::add);
    if (failsOnlyPastTwoThreads(answer.checks)) {
      lines.add(
          "No violation showed with two threads. If it is meant for no more, pass --threads 2.");
    }
    lines.addAll(answer.open.lines(answer.status == Status.UNDECIDED));
    if (answer.subject.calls() != null && answer.open.met(Cause.Limit.BUDGET)) {
      lines.add("Give it a larger --budget, or fewer --methods.");
    }
    if (answer.subject.calls() != null
        && answer.checks.stream()
            .anyMatch(
                check -> check.search() != null && check.search().options().schedules() > 0)) {
      lines.add(
          "--schedules does not apply to an object whose calls Lockstress chooses, so it was"
              + " searched as usual.");
    }
    return lines;
  }

  /** The claims that no check judged, each with the reason. */
  static List<String> unchecked(Answer answer, Results results) {
    List<String> lines = new ArrayList<>();
    answer.checks.stream()
        .flatMap(check -> check.verdicts().stream())
        .collect(groupingBy(Verdict::claim, LinkedHashMap::new, toList()))
        .forEach(
            (claim, verdicts) -> {
              if (verdicts.stream()
                  .allMatch(verdict -> verdict.evidence() == Evidence.NOT_CHECKED)) {
                lines.add(
                    "The claim "
                        + claim
                        + " was not checked: "
                        + Wording.detail(verdicts.get(0))
                        + ".");
              }
            });
    // The searches beside a run have no say in its status, so nothing else tells of their gap.
    OpenChecks.gapIn(Matrices.where(answer.checks, check -> !check.isUndecided()))
        .ifPresent(gap -> lines.add("The explorer cannot check it: " + CauseText.of(gap) + "."));
    List<Claim> unchecked = results.uncheckedClaims(answer.subject);
    if (!unchecked.isEmpty()) {
      lines.add("These claims were not checked: " + Phrases.all(unchecked) + ".");
    }
    return lines;
  }

  /** What sampling did not show, with how rare that makes it. */
  static List<String> notObserved(List<Check> checks) {
    List<String> lines = new ArrayList<>();
    checks.stream()
        .filter(check -> check.samples() > 0)
        .collect(
            groupingBy(
                check ->
                    "On "
                        + check.platform().label()
                        + (check.mode().equals("as-written") ? "" : ", in mode " + check.mode()),
                LinkedHashMap::new,
                toList()))
        .forEach(
            (where, group) -> {
              if (Finding.in(group).findAny().isEmpty()) {
                lines.add(
                    where
                        + ", a fault was "
                        + Phrases.notObserved(group.stream().mapToLong(Check::samples).sum())
                        + ". That is no proof.");
              }
            });
    return lines;
  }

  /** Nothing in a class says that it is a two-thread lock or a single-producer queue. */
  private static boolean failsOnlyPastTwoThreads(List<Check> checks) {
    Set<String> passedByTwo =
        checks.stream()
            .filter(check -> check.threads() == 2 && !check.isUndecided())
            .map(Check::scenario)
            .collect(toSet());
    List<Check> violated = checks.stream().filter(Check::hasViolation).toList();
    return !violated.isEmpty()
        && violated.stream()
            .allMatch(check -> check.threads() > 2 && passedByTwo.contains(check.scenario()));
  }
}
