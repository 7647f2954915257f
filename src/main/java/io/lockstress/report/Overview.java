package io.lockstress.report;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Whether anything in some results needs attention, and how many subjects came to what. */
final class Overview {
  /** The most pressing first. */
  final List<Answer> answers;

  private final Results results;
  private final Map<Status, Long> counts;

  Overview(Results results) {
    this.results = results;
    answers =
        results.subjects().stream()
            .map(subject -> new Answer(subject, results.checksOf(subject.id())))
            .sorted(
                Comparator.comparing(
                    answer -> answer.status.needsAttention() ? answer.status : Status.CLEAN))
            .toList();
    counts =
        answers.stream().collect(groupingBy(answer -> answer.status, TreeMap::new, counting()));
  }

  Map<Status, Long> counts() {
    return counts;
  }

  /** What colours the headline. */
  Status worst() {
    return counts.keySet().stream()
        .filter(Status::needsAttention)
        .findFirst()
        .orElse(lacksChecks() ? Status.UNDECIDED : Status.CLEAN);
  }

  private boolean lacksChecks() {
    return answers.isEmpty()
        || results.isIncomplete()
        || (results.runs().size() > 1 && !results.missingShards().isEmpty());
  }

  String headline() {
    List<String> pressing =
        counts.entrySet().stream()
            .filter(count -> count.getKey().needsAttention())
            .map(
                count ->
                    Phrases.plural(count.getValue(), "subject")
                        + " "
                        + count.getKey().predicate(count.getValue()))
            .toList();
    if (!pressing.isEmpty()) {
      return Phrases.all(pressing);
    }
    return answers.isEmpty()
        ? "Nothing was checked"
        : lacksChecks() ? "Some checks are missing" : "Nothing needs attention";
  }

  /** A sentence about the subjects that the headline does not count, or nothing. */
  String theRest() {
    List<String> rest =
        counts.entrySet().stream()
            .filter(count -> !count.getKey().needsAttention())
            .map(
                count ->
                    Phrases.count(count.getValue())
                        + " "
                        + count.getKey().predicate(count.getValue()))
            .toList();
    return rest.isEmpty() || answers.size() == 1
        ? ""
        : "Of " + Phrases.plural(answers.size(), "subject") + ", " + Phrases.all(rest) + ".";
  }

  String inWords() {
    return (headline() + ". " + theRest()).strip();
  }
}
