package io.lockstress.reproduce;

import io.lockstress.jobs.Progress;
import io.lockstress.report.Results;
import io.lockstress.results.BadInputException;
import io.lockstress.results.Finding;
import io.lockstress.results.Machine;
import io.lockstress.results.Model;
import io.lockstress.results.Platform;
import io.lockstress.results.SubjectInfo;
import io.lockstress.subject.Subject;
import io.lockstress.targets.Targets;
import java.io.File;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Picks findings from the results in a folder, and finds their subjects again. */
public record StoredFindings(Path folder, Results results) {
  /** Violations first, hardware before models, and the most frequent first. */
  public List<Finding> matching(String wanted, String mode, @Nullable Model model) {
    List<Finding> findings =
        results.findings().stream()
            .filter(
                finding ->
                    wanted.isEmpty()
                        || wanted.equals(finding.id())
                        || wanted.equals(finding.check().subject()))
            .filter(
                finding ->
                    (mode.isEmpty() || mode.equals(finding.check().mode()))
                        && (model == null || Platform.of(model).equals(finding.check().platform())))
            .sorted(
                Comparator.comparing((Finding finding) -> !finding.isViolation())
                    .thenComparing(finding -> finding.check().platform().isModel())
                    .thenComparing(finding -> finding.check().hasNoise())
                    .thenComparingLong(finding -> -finding.verdict().count()))
            .toList();
    if (findings.isEmpty()) {
      throw new BadInputException(
          folder
              + (results.findings().isEmpty()
                  ? " holds no finding"
                  : " holds no such finding. 'lockstress reproduce DIR --list' shows those it"
                      + " has"));
    }
    return findings;
  }

  /** {@code source} says where it is, if it has moved. */
  public static Subject subjectNow(
      SubjectInfo then, Targets targets, @Nullable String source, Progress progress) {
    List<String> target = then.target();
    String where = source != null ? source : target.stream().findFirst().orElse(then.id());
    if (source == null && new File(where).isAbsolute() && !new File(where).exists()) {
      throw new BadInputException(
          "The source differs: "
              + where
              + " is not on this machine. Say where it is with --source; the report shows its"
              + " text");
    }
    Subject subject =
        targets.resolve(where).stream()
            .filter(candidate -> candidate.entry().className().equals(then.className()))
            .min(Comparator.comparing(candidate -> !candidate.id().equals(then.id())))
            .orElseThrow(
                () ->
                    new BadInputException(
                        "The source differs: " + where + " has no subject " + then.className()));
    if (!subject.info().fingerprint().equals(then.fingerprint())) {
      progress.notice("The source differs: " + then.id() + " has changed since the stored run.");
    }
    return subject;
  }

  /** The machine on which it was found. */
  public Machine machineOf(Finding finding) {
    return results.runs().stream()
        .filter(run -> Finding.in(run.checks()).anyMatch(other -> other.id().equals(finding.id())))
        .findFirst()
        .orElseThrow()
        .machine();
  }
}
