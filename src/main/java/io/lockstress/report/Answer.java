package io.lockstress.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Evidence;
import io.lockstress.results.Finding;
import io.lockstress.results.Severity;
import io.lockstress.results.SubjectInfo;
import io.lockstress.results.Trace;
import io.lockstress.results.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** One plain sentence about a subject: what breaks and where, or else what was found not to. */
final class Answer {
  private static final Pattern LINE = Pattern.compile("[\\w$]+\\.(java|kt|scala):\\d+");
  private static final int LONGEST_QUOTE = 160;

  final SubjectInfo subject;
  final List<Check> checks;
  final Status status;

  /** The faults that decide its status. Those of models come first, since they have traces. */
  final List<Finding> faults;

  Answer(SubjectInfo subject, List<Check> checks) {
    this.subject = subject;
    this.checks = checks;
    status = Status.of(checks);
    faults = faultsThatAre(status);
  }

  private List<Finding> faultsThatAre(Status wanted) {
    Set<String> topics =
        Finding.in(checks)
            .filter(finding -> Status.of(finding) == wanted)
            .map(Finding::topic)
            .collect(toSet());
    // A model that stands beside a run has no say in the status, but it can say where the fault is.
    return Finding.in(checks)
        .filter(
            finding ->
                Status.of(finding) == wanted
                    || (finding.verdict().severity() == Severity.ADVISORY
                        && topics.contains(finding.topic())))
        .sorted(
            Comparator.comparing(
                    (Finding finding) ->
                        finding.check().mode().matches("as-written|volatile") ? 0 : 1)
                .thenComparing(finding -> finding.verdict().trace() == null))
        .toList();
  }

  /** All but its first word, which is the subject's id. */
  String predicate() {
    return Phrases.printable(
        switch (status) {
              case BROKEN -> "is broken: " + whatBreaks();
              case LESSON -> "fails as it is meant to: " + whatBreaks();
              case UNDECIDED -> "is inconclusive " + whyNot();
              case WARNING ->
                  faults.stream().allMatch(fault -> fault.verdict().severity() == Severity.ADVISORY)
                      ? whatStood(Matrices.where(checks, check -> !check.platform().isModel()))
                              .map(stood -> stood + ", but ")
                              .orElse("has a warning: ")
                          + whatBreaks()
                      : "has a warning: " + whatBreaks();
              case WEAKENED ->
                  whatStood(Matrices.asWritten(checks)).map(stood -> stood + ", but ").orElse("")
                      + "fails if its accesses are weakened to "
                      + weakenedModes();
              case CLEAN ->
                  whatStood(Matrices.asWritten(checks))
                          .or(() -> whatStood(checks))
                          .orElse("was not checked")
                      + interesting();
            }
            + ".");
  }

  String sentence() {
    return Phrases.printable(subject.id()) + " " + predicate();
  }

  private String whatBreaks() {
    return faults.stream()
        .collect(groupingBy(fault -> fault.verdict().claim(), TreeMap::new, toList()))
        .values()
        .stream()
        .map(this::clause)
        .collect(joining("; "));
  }

  private String clause(List<Finding> same) {
    Finding lead = same.get(0);
    Verdict verdict = lead.verdict();
    String what =
        switch (verdict.claim()) {
          case OUTCOMES ->
              "it gives the forbidden "
                  + quote(verdict.headline().replaceFirst("]: (.*)", "] ($1)"));
          case NO_EXCEPTION ->
              (verdict.headline().startsWith("threw") ? "it " : "") + quote(exceptionOf(verdict));
          case RACE_FREE -> "there is a " + quote(verdict.headline().replaceFirst("`: .*", "`"));
          default -> verdict.claim().failure();
        };
    List<Check> showing =
        same.stream()
            .filter(fault -> fault.check().mode().equals(lead.check().mode()))
            .map(Finding::check)
            .toList();
    return what
        + " "
        + Places.of(showing)
        + (lead.check().mode().equals("as-written") || lead.check().mode().equals("volatile")
            ? ""
            : ", in mode " + lead.check().mode())
        + (verdict.severity() == Severity.WARNING && verdict.claim() != Claim.RACE_FREE
            ? ", if a long timeout ends early"
            : "")
        + lineOf(verdict)
            .filter(line -> !verdict.claim().isFairness())
            .map(line -> " (see " + line + ")")
            .orElse("");
  }

  /** An assertion's message often begins on the next line. */
  private static String exceptionOf(Verdict verdict) {
    int lines = verdict.headline().strip().endsWith(":") ? 3 : 1;
    return StringUtils.normalizeSpace(verdict.detail().lines().limit(lines).collect(joining(" ")))
        .replaceFirst(" at " + LINE + "$", "");
  }

  /**
   * The access that overtook another, or else the first line that the fault names, or else the
   * trace's last.
   */
  private static Optional<String> lineOf(Verdict verdict) {
    List<Trace.Step> steps = verdict.trace() == null ? List.of() : verdict.trace().steps();
    return Stream.of(
            steps.stream()
                .filter(step -> step.timing() == Trace.Timing.EARLY)
                .map(Trace.Step::source),
            verdict.detail().lines(),
            IntStream.range(0, steps.size())
                .mapToObj(index -> steps.get(steps.size() - 1 - index).source()))
        .flatMap(texts -> texts)
        .flatMap(text -> LINE.matcher(text).results())
        .map(MatchResult::group)
        .findFirst();
  }

  private String weakenedModes() {
    Map<String, List<Check>> byMode =
        faults.stream()
            .map(Finding::check)
            .collect(groupingBy(Check::mode, LinkedHashMap::new, toList()));
    return byMode.keySet().stream()
        .collect(
            groupingBy(
                mode ->
                    Places.of(
                        requireNonNull(byMode.get(mode)).stream()
                            .filter(
                                check ->
                                    !check.platform().isModel()
                                        || requireNonNull(byMode.get(mode)).stream()
                                            .allMatch(other -> other.platform().isModel()))
                            .toList()),
                LinkedHashMap::new,
                toList()))
        .entrySet()
        .stream()
        .map(group -> Phrases.any(group.getValue()) + " (" + group.getKey() + ")")
        .collect(joining(", or to "));
  }

  private String whyNot() {
    List<Check> open = Matrices.where(checks, Check::isUndecided);
    String cause =
        open.stream()
            .flatMap(check -> check.verdicts().stream())
            .filter(verdict -> verdict.evidence() == Evidence.INCONCLUSIVE)
            .findFirst()
            .map(verdict -> quote(verdict.headline()))
            .orElse("a fault showed, but an emulator can invent one");
    return Places.of(open) + ": " + cause;
  }

  /** A model counts only if each of its searches came to an answer. */
  private static Optional<String> whatStood(List<Check> checks) {
    List<Check> sampled = Matrices.where(checks, check -> check.samples() > 0);
    List<Check> proved =
        Matrices.where(
            checks,
            check ->
                check.platform().isModel()
                    && checks.stream()
                        .filter(other -> other.platform().equals(check.platform()))
                        .allMatch(Answer::isProof));
    List<String> parts = new ArrayList<>();
    if (!sampled.isEmpty()) {
      parts.add(
          "showed no fault in "
              + Phrases.plural(sampled.stream().mapToLong(Check::samples).sum(), "sample")
              + " "
              + Places.of(sampled));
    }
    if (!proved.isEmpty()) {
      parts.add(
          "has "
              + (sampled.isEmpty() ? "no fault " : "none ")
              + Places.of(proved)
              + ", within the bounds of the search");
    }
    return parts.isEmpty() ? Optional.empty() : Optional.of(String.join(", and ", parts));
  }

  private static boolean isProof(Check search) {
    return search.verdicts().stream()
        .allMatch(verdict -> verdict.evidence() == Evidence.IMPOSSIBLE);
  }

  private String interesting() {
    List<Check> showing = Matrices.where(checks, check -> !Phrases.interesting(check).isEmpty());
    return showing.isEmpty()
        ? ""
        : "; it gives the interesting outcome "
            + quote(
                Phrases.all(
                    showing.stream()
                        .flatMap(check -> Phrases.interesting(check).stream())
                        .map(outcome -> "[" + outcome.outcome() + "]")
                        .distinct()
                        .toList()))
            + " "
            + Places.of(showing);
  }

  private static String quote(String text) {
    return StringUtils.abbreviate(text.replaceFirst("\\.$", ""), LONGEST_QUOTE);
  }
}
