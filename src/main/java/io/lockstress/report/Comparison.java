package io.lockstress.report;

import io.lockstress.results.Check;
import io.lockstress.results.Finding;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What has changed since a baseline, one sentence each. */
public record Comparison(
    List<String> newViolations, List<String> newFindings, List<String> gone, List<String> changed) {
  /**
   * Rates swing severalfold from night to night, so only a larger change on enough sightings
   * counts.
   */
  private static final int CLEAR_FACTOR = 10;

  private static final int ENOUGH_SIGHTINGS = 20;

  /** The sightings of one topic on one platform, over all its scenarios. */
  private record Tally(boolean fault, boolean violation, boolean clean, long count, long samples) {
    Tally plus(Tally other) {
      return new Tally(
          fault || other.fault,
          violation || other.violation,
          clean || other.clean,
          count + other.count,
          samples + other.samples);
    }

    double rate() {
      return (double) count / samples;
    }
  }

  public static Comparison of(Results baseline, Results current) {
    Map<String, Tally> before = tallies(baseline);
    Comparison result =
        new Comparison(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    tallies(current)
        .forEach(
            (topic, now) -> {
              Tally then = before.get(topic);
              if (now.violation && (then == null || !then.violation)) {
                result.newViolations.add(
                    topic + (then == null ? ", which the baseline did not check" : ""));
              } else if (now.fault && (then == null || !then.fault)) {
                result.newFindings.add(
                    topic + (then == null ? ", which the baseline did not check" : ""));
              } else if (then != null && then.fault && !now.fault && now.clean) {
                result.gone.add(
                    topic
                        + (now.samples > 0
                            ? ", not observed in " + Phrases.count(now.samples) + " samples"
                            : ""));
              } else if (then != null
                  && Math.min(then.count, now.count) >= ENOUGH_SIGHTINGS
                  && Math.max(now.rate() / then.rate(), then.rate() / now.rate()) >= CLEAR_FACTOR) {
                result.changed.add(
                    topic
                        + ", from "
                        + Phrases.rate(then.count, then.samples)
                        + " to "
                        + Phrases.rate(now.count, now.samples));
              }
            });
    return result;
  }

  /** An update of a JDK does not make its known faults new, so only the feature version counts. */
  private static Map<String, Tally> tallies(Results results) {
    Map<String, Tally> tallies = new LinkedHashMap<>();
    for (Check check : results.checks()) {
      String where = " on " + check.platform().label().replaceFirst("(JDK \\d+)[^ ]*", "$1");
      check
          .verdicts()
          .forEach(
              verdict ->
                  tallies.merge(
                      new Finding(check, verdict).topic() + where,
                      new Tally(
                          verdict.evidence().isFault(),
                          check.violates(verdict),
                          verdict.evidence().isClean(),
                          new Finding(check, verdict).hasRate() ? verdict.count() : 0,
                          check.samples()),
                      Tally::plus));
    }
    return tallies;
  }

  /** Each heading with its sentences, empty ones too. */
  public Map<String, List<String>> sections() {
    Map<String, List<String>> sections = new LinkedHashMap<>();
    sections.put("New violations", newViolations);
    sections.put("New findings", newFindings);
    sections.put("Gone", gone);
    sections.put("Clearly changed in rate", changed);
    return sections;
  }
}
