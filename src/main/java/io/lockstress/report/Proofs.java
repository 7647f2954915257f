package io.lockstress.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import io.lockstress.results.Bound;
import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Evidence;
import io.lockstress.results.Finding;
import io.lockstress.results.Platform;
import io.lockstress.results.Verdict;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * What the searches of one subject showed to be impossible, or only sampled, and within which
 * bounds.
 */
final class Proofs {
  private Proofs() {}

  /** The claims that stood with what was run, and then a sentence for each other bound. */
  static List<String> lines(List<Check> checks) {
    Map<List<String>, List<Check>> alike = new LinkedHashMap<>();
    checks.stream()
        .filter(check -> check.platform().isModel())
        .collect(
            groupingBy(
                check -> List.of(check.mode(), check.platform()), LinkedHashMap::new, toList()))
        .values()
        .forEach(group -> add(group, alike));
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
    List<Check> sampled = Matrices.where(checks, check -> check.schedules() > 0);
    sampled.stream()
        .collect(groupingBy(Proofs::sampling, LinkedHashMap::new, toList()))
        .forEach((words, same) -> lines.add(StringUtils.capitalize(Places.of(same)) + words));
    lines.addAll(
        otherBounds(
            Stream.concat(alike.values().stream().flatMap(List::stream), sampled.stream())
                .distinct()
                .toList()));
    return lines;
  }

  private static String sampling(Check check) {
    return (check.mode().equals("as-written") ? "" : ", in mode " + check.mode())
        + ", the search did not finish. A fault of "
        + Phrases.any(notObserved(check).toList())
        + " was not observed in "
        + BoundText.sampled(boundsOf(check)).orElseThrow()
        + " of "
        + BoundText.scope(boundsOf(check))
        + ". That is no proof.";
  }

  private static Stream<Claim> notObserved(Check check) {
    return check.verdicts().stream()
        .filter(verdict -> verdict.evidence() == Evidence.NOT_OBSERVED)
        .map(Verdict::claim);
  }

  private static void add(List<Check> group, Map<List<String>, List<Check>> alike) {
    Set<Claim> open =
        Stream.concat(
                Finding.in(group).map(finding -> finding.verdict().claim()),
                group.stream().flatMap(Proofs::notObserved))
            .collect(toSet());
    Predicate<Verdict> stood =
        verdict -> verdict.evidence().isClean() && !open.contains(verdict.claim());
    List<Check> proving = Matrices.where(group, check -> check.verdicts().stream().anyMatch(stood));
    if (!proving.isEmpty()) {
      String claims =
          Phrases.any(
              proving.stream()
                  .flatMap(check -> check.verdicts().stream())
                  .filter(stood)
                  .map(
                      verdict ->
                          verdict.claim()
                              + (Wording.detail(verdict).isEmpty()
                                  ? ""
                                  : " (" + Wording.detail(verdict) + ")"))
                  .distinct()
                  .toList());
      String scopes =
          proving.stream()
              .map(Proofs::boundsOf)
              .map(BoundText::scope)
              .distinct()
              .collect(joining("; "));
      alike
          .computeIfAbsent(List.of(claims, scopes, group.get(0).mode()), key -> new ArrayList<>())
          .addAll(proving);
    }
  }

  private static List<Bound> boundsOf(Check check) {
    return check.search() == null ? List.of() : check.search().within();
  }

  /** A sentence names its models unless it holds of them all. */
  private static List<String> otherBounds(List<Check> proving) {
    Map<String, List<Check>> bySentence = new LinkedHashMap<>();
    for (Check check : proving) {
      BoundText.sentences(boundsOf(check))
          .forEach(
              sentence ->
                  bySentence.computeIfAbsent(sentence, key -> new ArrayList<>()).add(check));
    }
    List<String> lines = new ArrayList<>();
    bySentence.forEach(
        (sentence, some) ->
            lines.add(
                Results.platformsOf(some).equals(Results.platformsOf(proving))
                    ? sentence
                    : StringUtils.capitalize(Places.of(some))
                        + ", "
                        + StringUtils.uncapitalize(sentence)));
    return lines;
  }

  /** Whether some pass among these rests on a difference from a JVM. */
  static boolean differFromAJvm(List<Check> checks) {
    return checks.stream()
        .anyMatch(
            check ->
                check.search() != null
                    && !check.search().encounters().isEmpty()
                    && check.verdicts().stream().anyMatch(verdict -> verdict.evidence().isClean()));
  }

  /**
   * A sentence on the claims that failed nowhere, or nothing. A model counts only if each of its
   * searches has ruled the fault out. The {@code deciding} faults are those that gave the status.
   */
  static Optional<String> whatHolds(List<Check> checks, List<Finding> deciding) {
    Map<String, List<String>> byPlaces = new LinkedHashMap<>();
    // It would mislead to praise it only in models in which nothing goes wrong.
    Set<Platform> failing =
        deciding.stream()
            .map(Finding::check)
            .filter(checks::contains)
            .map(Check::platform)
            .filter(Platform::isModel)
            .collect(toSet());
    for (Claim claim : Claim.values()) {
      List<Check> judging = Matrices.where(checks, check -> check.verdict(claim).isPresent());
      List<Check> proving =
          Matrices.where(
              judging,
              check ->
                  judging.stream()
                      .filter(other -> other.platform().equals(check.platform()))
                      .allMatch(
                          other ->
                              other.verdict(claim).orElseThrow().evidence()
                                  == Evidence.IMPOSSIBLE));
      if (!proving.isEmpty()
          && (failing.isEmpty()
              || proving.stream().map(Check::platform).anyMatch(failing::contains))
          && Finding.in(judging).noneMatch(fault -> fault.verdict().claim() == claim)) {
        holding(claim)
            .ifPresent(
                words ->
                    byPlaces
                        .computeIfAbsent(Places.of(proving), places -> new ArrayList<>())
                        .add(words));
      }
    }
    return Optional.of(byPlaces)
        .filter(some -> !some.isEmpty())
        .map(
            some ->
                "Within the bounds of the search, "
                    + some.entrySet().stream()
                        .map(group -> "it " + Phrases.all(group.getValue()) + " " + group.getKey())
                        .collect(joining("; "))
                    + ".");
  }

  /** What follows "it". Some claims are too slight to mention. */
  private static Optional<String> holding(Claim claim) {
    return Optional.ofNullable(
        switch (claim) {
          case EXCLUSION -> "keeps mutual exclusion";
          case CAPACITY -> "lets in no more threads than fit";
          case COUNTS -> "loses no count";
          case DELIVERS -> "delivers every item in order";
          case TOTAL_ORDER -> "keeps its labels in order";
          case LINEARIZABLE -> "is linearizable";
          case KEEPS_STEP -> "keeps threads in step";
          case PROGRESS -> "has no deadlock or livelock";
          case REENTRANT -> "is reentrant";
          case WAKE_UPS -> "loses no wake-up";
          case FILLS -> "lets in as many threads as fit";
          case SURVIVES_HALTS -> "survives threads that stop inside";
          case STARVATION_FREE -> "never starves a thread";
          case FIRST_COME_FIRST_SERVED -> "is first-come-first-served";
          case BOUNDED_OVERTAKING -> "bounds overtaking";
          case OUTCOMES, NO_EXCEPTION, RACE_FREE, JVM_EXITS -> null;
        });
  }
}
