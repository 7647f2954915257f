package io.lockstress.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import io.lockstress.results.Bound;
import io.lockstress.results.Cause;
import io.lockstress.results.Check;
import io.lockstress.results.Evidence;
import io.lockstress.results.Platform;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The checks of one subject that have no answer, and why. Each cause is given once. */
final class OpenChecks {
  private static final int MOST_CAUSES = 4;
  private static final int MOST_GISTS = 2;
  private static final long GIGABYTE = 1L << 30;

  private final List<Check> all;
  private final List<Check> open;

  /** The checks that each cause stands in the way of, by its words. */
  private final Map<String, Set<Check>> byCause = new LinkedHashMap<>();

  private final List<Cause> causes = new ArrayList<>();

  OpenChecks(List<Check> all) {
    this.all = all;
    open = Matrices.where(all, Check::isUndecided);
    for (Check check : open) {
      Map<String, Cause> own = new LinkedHashMap<>();
      check.verdicts().stream()
          .filter(verdict -> verdict.evidence() == Evidence.INCONCLUSIVE)
          .map(verdict -> requireNonNull(verdict.cause()))
          .forEach(cause -> own.putIfAbsent(CauseText.gist(cause), cause));
      if (!own.isEmpty()) {
        causes.addAll(own.values());
        String words = own.values().stream().map(CauseText::of).collect(joining("\n"));
        byCause.computeIfAbsent(words, key -> new LinkedHashSet<>()).add(check);
      }
    }
  }

  boolean met(Cause.Limit limit) {
    return causes.stream().anyMatch(cause -> cause.limit() == limit);
  }

  /** The first code that a search has reached, and that the explorer cannot interpret. */
  static Optional<Cause> gapIn(List<Check> checks) {
    return checks.stream()
        .flatMap(check -> check.verdicts().stream())
        .flatMap(verdict -> Stream.ofNullable(verdict.cause()))
        .filter(Cause.Unsupported.class::isInstance)
        .findFirst();
  }

  /** What follows "is inconclusive" in the subject's sentence. */
  String clause() {
    return Places.of(open)
        + ": "
        + (causes.isEmpty()
            ? "a fault showed, but an emulator can invent one"
            : fitsTheSentence()
                ? Phrases.quote(Phrases.firstLine(CauseText.of(causes.get(0))))
                : causes.stream()
                    .map(CauseText::gist)
                    .distinct()
                    .limit(MOST_GISTS)
                    .map(Phrases::quote)
                    .collect(joining("; ")));
  }

  /** Whether there is one short cause, and it stopped every check in the places that are named. */
  private boolean fitsTheSentence() {
    return byCause.size() == 1
        && Phrases.fitsAQuote(Phrases.firstLine(CauseText.of(causes.get(0))))
        && coversItsPlaces(open);
  }

  private boolean coversItsPlaces(Collection<Check> some) {
    List<Platform> platforms = Results.platformsOf(some);
    return all.stream().filter(check -> platforms.contains(check.platform())).count()
        == some.size();
  }

  /** The causes, less what the subject's sentence has said, and then what to do about them. */
  List<String> lines(boolean afterTheClause) {
    List<String> lines = new ArrayList<>();
    if (afterTheClause && fitsTheSentence()) {
      byCause.keySet().iterator().next().lines().skip(1).forEach(lines::add);
    } else {
      byCause.entrySet().stream()
          .limit(MOST_CAUSES)
          .forEach(
              cause ->
                  lines.add(
                      "Why it is inconclusive "
                          + namesOf(cause.getValue())
                          + ": "
                          + cause.getKey()));
      if (byCause.size() > MOST_CAUSES) {
        lines.add(
            "The report has " + Phrases.plural(byCause.size() - MOST_CAUSES, "more cause") + ".");
      }
    }
    addAdvice(lines);
    return lines;
  }

  private static String namesOf(Set<Check> checks) {
    Map<String, List<String>> settingsByPlaces = new LinkedHashMap<>();
    checks.stream()
        .collect(groupingBy(Check::setting, LinkedHashMap::new, toList()))
        .forEach(
            (setting, same) ->
                settingsByPlaces
                    .computeIfAbsent(Places.of(same), places -> new ArrayList<>())
                    .add(setting));
    return Phrases.all(
        settingsByPlaces.entrySet().stream()
            .map(group -> group.getKey() + " [" + String.join("; ", group.getValue()) + "]")
            .toList());
  }

  private void addAdvice(List<String> lines) {
    List<String> covered =
        open.stream()
            .flatMap(
                check ->
                    Stream.ofNullable(check.search())
                        .flatMap(search -> search.each(Bound.Calls.class))
                        .map(
                            calls ->
                                StringUtils.capitalize(Places.of(List.of(check)))
                                    + ", it found no fault in "
                                    + BoundText.scope(List.of(calls))
                                    + "."))
            .distinct()
            .toList();
    lines.addAll(covered);
    if (met(Cause.Limit.MEMORY)) {
      String heap = "-Xmx" + (2 * Runtime.getRuntime().maxMemory() / GIGABYTE + 1) + "g";
      lines.add(
          "To give it more memory, set LOCKSTRESS_JAVA_OPTS="
              + heap
              + " for the launcher, or pass "
              + heap
              + " to the JVM that runs Lockstress.");
    }
    if (met(Cause.Limit.STATES)) {
      lines.add("Ask for fewer --threads or --rounds.");
    }
    if (causes.stream()
        .anyMatch(
            cause ->
                cause instanceof Cause.Unrunnable fork
                    && fork.error().type().equals(OutOfMemoryError.class.getName()))) {
      lines.add("To give the forks more memory, pass a flag such as -jvmArgs -Xmx4g.");
    }
  }
}
