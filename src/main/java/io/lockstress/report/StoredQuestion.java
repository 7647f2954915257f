package io.lockstress.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Severity;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** What was asked of one subject, as far as its checks tell, for a page that has only those. */
record StoredQuestion(List<Check> checks) implements Question {
  @Override
  public List<String> optionsFor(String verb) {
    List<String> words = new ArrayList<>();
    List<Integer> threads = each(Check::threads);
    if (threads.size() == 1
        && threads.get(0) > 0
        && !OutcomeTable.isOfAJcstressTest(checks.get(0))) {
      add(words, "--threads", threads);
    }
    if (!verb.equals("advise") && !each(Check::mode).equals(List.of("as-written"))) {
      each(Check::mode).forEach(mode -> add(words, "--mode", List.of(mode)));
    }
    if (verb.equals("explore") && checks.stream().allMatch(check -> check.search() != null)) {
      List<Integer> rounds = each(check -> requireNonNull(check.search()).rounds());
      add(words, "--model", each(check -> check.platform().name()));
      add(words, "--rounds", rounds.size() == 1 && rounds.get(0) > 0 ? rounds : List.of());
      add(
          words,
          "--timeouts",
          Stream.ofNullable(requireNonNull(checks.get(0).search()).timeouts()).toList());
      words.addAll(requireNonNull(checks.get(0).search()).options().arguments());
      if (checks.stream()
          .flatMap(check -> check.verdict(Claim.RACE_FREE).stream())
          .anyMatch(verdict -> verdict.severity() != Severity.WARNING)) {
        add(words, "--races", List.of("fail"));
      }
    }
    return words;
  }

  private <T> List<T> each(Function<Check, T> part) {
    return checks.stream().map(part).distinct().toList();
  }

  private static void add(List<String> words, String option, List<?> values) {
    if (!values.isEmpty()) {
      words.addAll(List.of(option, values.stream().map(String::valueOf).collect(joining(","))));
    }
  }
}
