package io.lockstress.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Evidence;
import io.lockstress.results.Fault;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A plain sentence or two about a subject: what breaks and where, and what was found not to. */
final class Answer {

  final SubjectInfo subject;
  final List<Check> checks;
  final Status status;
  final OpenChecks open;

  /** The faults that decide its status. Those of models come first, since they have traces. */
  final List<Finding> faults;

  Answer(SubjectInfo subject, List<Check> checks) {
    this.subject = subject;
    this.checks = checks;
    status = Status.of(checks);
    open = new OpenChecks(checks);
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
              case UNDECIDED -> "is inconclusive " + open.clause();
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
            + "."
            + whatHolds());
  }

  /** The other statuses say it in their own sentence. */
  private String whatHolds() {
    return status == Status.CLEAN || status == Status.WEAKENED || status == Status.UNDECIDED
        ? ""
        : Proofs.whatHolds(
                    Matrices.where(
                        checks, check -> check.mode().equals(faults.get(0).check().mode())),
                    faults)
                .map(sentence -> " " + sentence)
                .orElse("")
            + schedules(checks).map(some -> " No other fault showed in " + some + ".").orElse("");
  }

  private static Optional<String> schedules(List<Check> checks) {
    return Optional.of(Matrices.where(checks, check -> check.schedules() > 0))
        .filter(sampled -> !sampled.isEmpty())
        .map(sampled -> Phrases.noProof(sampled, " " + Places.of(sampled)));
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

    List<Check> showing =
        same.stream()
            .filter(fault -> fault.check().mode().equals(lead.check().mode()))
            .map(Finding::check)
            .toList();
    return FaultText.clause(verdict.claim(), lead.fault())
        + " "
        + Places.of(showing)
        + (lead.check().mode().equals("as-written") || lead.check().mode().equals("volatile")
            ? ""
            : ", in mode " + lead.check().mode())
        + conditionOf(lead)
        + lineOf(lead)
            .filter(line -> !verdict.claim().isFairness() && verdict.claim() != Claim.JVM_EXITS)
            .map(line -> " (see " + line + ")")
            .orElse("");
  }

  private static String conditionOf(Finding finding) {
    Fault.Need need = finding.fault() instanceof Fault.Unlikely unlikely ? unlikely.needs() : null;
    if (need == Fault.Need.ENDLESS_BAD_LUCK) {
      return ", if every random back-off ends badly";
    }
    boolean needsTimeout = need != null || finding.fault() instanceof Fault.Worded;
    return needsTimeout
            && finding.verdict().severity() == Severity.WARNING
            && finding.verdict().claim() != Claim.RACE_FREE
        ? ", if a thread is held up for a second or more"
        : "";
  }

  /**
   * The access that overtook another, or else the first line that the fault names, or else the
   * trace's last.
   */
  private static Optional<String> lineOf(Finding finding) {
    Verdict verdict = finding.verdict();
    List<Trace.Step> steps = verdict.trace() == null ? List.of() : verdict.trace().steps();
    return Stream.of(
            steps.stream()
                .filter(step -> step.timing() == Trace.Timing.EARLY)
                .map(Trace.Step::source),
            FaultText.sources(finding.fault()),
            IntStream.range(0, steps.size())
                .mapToObj(index -> steps.get(steps.size() - 1 - index).source()))
        .flatMap(texts -> texts)
        .filter(source -> !source.isEmpty())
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
    schedules(checks).ifPresent(some -> parts.add("showed no fault in " + some));
    if (!proved.isEmpty()) {
      parts.add(
          "has "
              + (parts.isEmpty() ? "no fault " : "none ")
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
            + Phrases.quote(
                Phrases.all(
                    showing.stream()
                        .flatMap(check -> Phrases.interesting(check).stream())
                        .map(outcome -> "[" + outcome.outcome() + "]")
                        .distinct()
                        .toList()))
            + " "
            + Places.of(showing);
  }
}
