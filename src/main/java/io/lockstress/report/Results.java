package io.lockstress.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.ExitCode;
import io.lockstress.results.Finding;
import io.lockstress.results.Measurement;
import io.lockstress.results.Model;
import io.lockstress.results.Omission;
import io.lockstress.results.Platform;
import io.lockstress.results.Run;
import io.lockstress.results.Shard;
import io.lockstress.results.SubjectInfo;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs, merged: each counted once, and the samples of equal checks added up. */
public final class Results {
  private final List<Run> runs;
  private final Map<String, SubjectInfo> subjects = new LinkedHashMap<>();
  private final Map<String, List<Check>> checksBySubject = new LinkedHashMap<>();
  private final List<Check> checks;
  private final Map<List<String>, Long> subjectsByTarget;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<String> missingShards = new ArrayList<>();

  public Results(List<Run> given) {
    Map<String, Run> distinct = new LinkedHashMap<>();
    // Of two copies of a run, the one that went on for longer holds the other's checks too.
    given.forEach(
        run ->
            distinct.merge(
                run.id(), run, (one, other) -> other.millis() > one.millis() ? other : one));
    runs =
        distinct.values().stream()
            .sorted(Comparator.comparing(Run::started).thenComparing(run -> run.shard().index()))
            .toList();
    runs.forEach(run -> run.subjects().forEach(subject -> subjects.put(subject.id(), subject)));
    Map<String, Check> merged = new LinkedHashMap<>();
    runs.forEach(run -> add(run, merged));
    checks = List.copyOf(merged.values());
    checks.forEach(
        check ->
            checksBySubject.computeIfAbsent(check.subject(), id -> new ArrayList<>()).add(check));
    subjectsByTarget =
        subjects.values().stream().collect(groupingBy(SubjectInfo::target, counting()));
    findMissingShards();
  }

  private void add(Run run, Map<String, Check> merged) {
    Set<String> outdated =
        run.subjects().stream()
            .filter(subject -> !subject.fingerprint().equals(subject(subject.id()).fingerprint()))
            .map(SubjectInfo::id)
            .collect(toSet());
    outdated.forEach(
        id ->
            warnings.add(
                "The source of "
                    + id
                    + " differs between runs. Only its latest version is shown; results.json keeps"
                    + " all."));
    run.checks().stream()
        .filter(
            check -> !outdated.contains(check.subject()) && subjects.containsKey(check.subject()))
        .forEach(check -> merged.merge(check.key(), check, CheckSums::add));
    run.omissions().forEach(omission -> warnings.add(omission.text()));
    if (!run.finished()) {
      warnings.add(
          "The run of " + run.started() + " was stopped before its end, so checks are missing.");
    }
    if (run.machine().emulator() != null
        || run.checks().stream()
            .anyMatch(check -> check.platform().engine() == Platform.Engine.EMULATOR)) {
      warnings.add(
          "A run was made under an emulator, which both hides and invents reorderings. It is no"
              + " evidence about hardware.");
    }
  }

  private void findMissingShards() {
    Map<String, List<Shard>> byMachine = new TreeMap<>();
    runs.forEach(
        run ->
            byMachine
                .computeIfAbsent(
                    run.shard().count()
                        + " on "
                        + run.machine().architecture()
                        + " "
                        + run.machine().os().replaceFirst(" [\\d].*", ""),
                    key -> new ArrayList<>())
                .add(run.shard()));
    byMachine.forEach(
        (key, shards) ->
            IntStream.rangeClosed(1, shards.get(0).count())
                .filter(index -> shards.stream().noneMatch(shard -> shard.index() == index))
                .forEach(index -> missingShards.add(index + "/" + key)));
  }

  public List<Run> runs() {
    return runs;
  }

  public List<SubjectInfo> subjects() {
    return subjects.values().stream()
        .filter(subject -> checksBySubject.containsKey(subject.id()))
        .toList();
  }

  public SubjectInfo subject(String id) {
    return requireNonNull(subjects.get(id));
  }

  /** Whether the file that names it on a command line holds other subjects too. */
  boolean sharesTarget(SubjectInfo subject) {
    return subjectsByTarget.getOrDefault(subject.target(), 0L) > 1;
  }

  public List<Check> checks() {
    return checks;
  }

  public List<Check> checksOf(String subject) {
    return checksBySubject.getOrDefault(subject, List.of());
  }

  public List<Finding> findings() {
    return Finding.in(checks).toList();
  }

  /** Hardware first, then emulators, then the models from the strongest to the weakest. */
  public static List<Platform> platformsOf(Collection<Check> checks) {
    List<String> models = Stream.of(Model.values()).map(Model::toString).toList();
    return checks.stream()
        .map(Check::platform)
        .distinct()
        .sorted(
            Comparator.comparing(Platform::engine)
                .thenComparing(platform -> models.indexOf(platform.name()))
                .thenComparing(Platform::label))
        .toList();
  }

  /** The claims that no check has a verdict on. */
  public List<Claim> uncheckedClaims(SubjectInfo subject) {
    return subject.claims().keySet().stream()
        .filter(
            claim ->
                checksOf(subject.id()).stream()
                    .noneMatch(check -> check.verdict(claim).isPresent()))
        .toList();
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Each as {@code 2/3 on x86-64 Linux}. */
  public List<String> missingShards() {
    return missingShards;
  }

  public boolean isIncomplete() {
    return checks.stream().anyMatch(Check::isUndecided)
        || hasRow(Measurement.Standing.FAILED)
        || hasBadInput()
        || !runs.stream().allMatch(Run::finished);
  }

  private boolean hasBadInput() {
    return runs.stream().flatMap(run -> run.omissions().stream()).anyMatch(Omission::badInput);
  }

  public ExitCode exitCode() {
    boolean violated =
        checks.stream().anyMatch(Check::hasViolation) || hasRow(Measurement.Standing.LOST_UPDATES);
    return (violated ? ExitCode.VIOLATED : ExitCode.STOOD)
        .or(hasBadInput() ? ExitCode.BAD_INPUT : ExitCode.STOOD)
        .or(isIncomplete() ? ExitCode.UNDECIDED : ExitCode.STOOD);
  }

  private boolean hasRow(Measurement.Standing standing) {
    return runs.stream()
        .flatMap(run -> run.measurements().stream())
        .anyMatch(row -> row.standing() == standing);
  }
}
