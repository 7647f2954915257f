package io.lockstress.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Evidence;
import io.lockstress.results.Finding;
import io.lockstress.results.Verdict;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.lang3.StringUtils;

/** What qualifies a subject's answer: the bounds of what stood, and all that was not checked. */
final class Remarks {
  private static final int MOST_CAUSES = 4;

  private Remarks() {}

  /** What the user must know, however many subjects there are. */
  static List<String> urgent(Answer answer) {
    List<String> lines = new ArrayList<>();
    Finding.in(answer.checks)
        .map(finding -> finding.verdict().detail())
        .filter(detail -> detail.contains(Verdict.THROWS_ALONE))
        .findFirst()
        .ifPresent(detail -> lines.add(detail.substring(detail.indexOf(Verdict.THROWS_ALONE))));
    if (failsOnlyPastTwoThreads(answer.checks)) {
      lines.add(
          "No violation showed with two threads. If it is meant for no more, pass --threads 2.");
    }
    answer.checks.stream()
        .filter(Check::isUndecided)
        .flatMap(check -> check.verdicts().stream())
        .filter(verdict -> verdict.evidence() == Evidence.INCONCLUSIVE)
        .map(Verdict::detail)
        .distinct()
        .filter(cause -> !answer.predicate().contains(cause))
        .limit(MOST_CAUSES)
        .forEach(cause -> lines.add("Why it is inconclusive: " + cause));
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
                    "The claim " + claim + " was not checked: " + verdicts.get(0).detail() + ".");
              }
            });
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

  /** What the searches showed to be impossible, with their bounds. */
  static List<String> proofs(List<Check> checks) {
    Map<List<String>, List<Check>> alike = new LinkedHashMap<>();
    checks.stream()
        .filter(check -> check.platform().isModel())
        .collect(
            groupingBy(
                check -> List.of(check.mode(), check.platform()), LinkedHashMap::new, toList()))
        .values()
        .forEach(
            group -> {
              Set<Claim> open =
                  group.stream()
                      .flatMap(check -> check.verdicts().stream())
                      .filter(verdict -> verdict.evidence().isFault())
                      .map(Verdict::claim)
                      .collect(toSet());
              Predicate<Verdict> stood =
                  verdict -> verdict.evidence().isClean() && !open.contains(verdict.claim());
              List<Check> proving =
                  Matrices.where(group, check -> check.verdicts().stream().anyMatch(stood));
              if (!proving.isEmpty()) {
                String claims =
                    Phrases.any(
                        proving.stream()
                            .flatMap(check -> check.verdicts().stream())
                            .filter(stood)
                            .map(
                                verdict ->
                                    verdict.claim()
                                        + (verdict.detail().isEmpty()
                                            ? ""
                                            : " (" + verdict.detail() + ")"))
                            .distinct()
                            .toList());
                String bounds =
                    proving.stream()
                        .map(Check::search)
                        .filter(Objects::nonNull)
                        .map(
                            search ->
                                search
                                    .bounds()
                                    .replaceAll(", window of \\d+ \\(never reached\\)", ""))
                        .distinct()
                        .collect(joining("; "));
                alike
                    .computeIfAbsent(
                        List.of(claims, bounds, group.get(0).mode()), key -> new ArrayList<>())
                    .addAll(proving);
              }
            });
    List<String> lines = new ArrayList<>();
    alike.forEach(
        (key, same) ->
            lines.add(
                StringUtils.capitalize(Places.of(same))
                    + (key.get(2).equals("as-written") ? "" : ", in mode " + key.get(2))
                    + ", a fault of "
                    + key.get(0)
                    + " is impossible within "
                    + key.get(1)
                    + "."));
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
