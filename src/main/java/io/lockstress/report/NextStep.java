package io.lockstress.report;

import io.lockstress.results.Finding;
import io.lockstress.results.Model;
import io.lockstress.results.Platform;
import io.lockstress.results.Run;
import io.lockstress.results.ShellWords;
import io.lockstress.results.SubjectInfo;
import io.lockstress.results.Trace;
import io.lockstress.results.Verdict;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The command that is most worth typing after an answer.
 *
 * @param purpose the start of a sentence, such as "To see the steps that lead to it"
 * @param arguments all that follows the program's name
 */
record NextStep(String purpose, List<String> arguments) {
  /** {@code folder} is where the results are stored. */
  static Optional<NextStep> after(Answer answer, Results results, Path folder) {
    boolean sampled = answer.checks.stream().anyMatch(check -> !check.platform().isModel());
    List<String> target = targetOf(answer.subject, results);
    if (answer.status == Status.UNDECIDED) {
      boolean needsTime =
          answer.checks.stream()
              .flatMap(check -> check.verdicts().stream().filter(check::leavesUndecided))
              .anyMatch(Verdict::wasCutShort);
      long minutes =
          Math.max(5, results.runs().stream().mapToLong(Run::millis).max().orElse(0) / 15_000);
      return needsTime
          ? of(
              "To give it more time",
              sampled ? "run" : "explore",
              target,
              "--budget",
              minutes + "m")
          : sampled ? Optional.empty() : of("To sample it on this CPU instead", "run", target);
    } else if (answer.faults.isEmpty()) {
      return sampled
          ? of("To check every execution", "explore", target)
          : of("To try it on this CPU", "run", target);
    }
    Finding lead = answer.faults.get(0);
    if (answer.status == Status.WEAKENED) {
      return of("To learn which accesses must be volatile", "advise", target);
    } else if (needsReordering(answer, lead)) {
      return of("To get the smallest repair", "advise", target);
    } else if (sampled) {
      return of("To see the steps that lead to it", "explore", target);
    }
    return of(
        "To step through it",
        "reproduce",
        List.of(shortened(folder.toString())),
        lead.id(),
        "--step");
  }

  private static boolean needsReordering(Answer answer, Finding lead) {
    Trace trace = lead.verdict().trace();
    return trace != null
        && !trace.reorderings().isEmpty()
        && answer.faults.stream()
            .noneMatch(fault -> fault.check().platform().equals(Platform.of(Model.SC)));
  }

  private static Optional<NextStep> of(
      String purpose, String verb, List<String> target, String... more) {
    return Optional.of(
        new NextStep(
            purpose,
            Stream.of(List.of(verb), target, List.of(more)).flatMap(List::stream).toList()));
  }

  /** A file may hold several subjects, of which one must be picked. */
  private static List<String> targetOf(SubjectInfo subject, Results results) {
    List<String> words =
        new ArrayList<>(subject.target().stream().map(NextStep::shortened).toList());
    if (results.sharesTarget(subject)) {
      words.addAll(List.of("-t", "^" + subject.id() + "$"));
    }
    return words;
  }

  private static String shortened(String path) {
    String here = Path.of("").toAbsolutePath() + File.separator;
    return path.startsWith(here) && !path.startsWith(here + "-")
        ? path.substring(here.length())
        : path;
  }

  String command(String program) {
    return Phrases.printable(
        ShellWords.join(Stream.concat(Stream.of(program), arguments.stream()).toList()));
  }
}
