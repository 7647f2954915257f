package io.lockstress.report;

import io.lockstress.results.Cause;
import io.lockstress.results.Finding;
import io.lockstress.results.Model;
import io.lockstress.results.Platform;
import io.lockstress.results.Run;
import io.lockstress.results.ShellWords;
import io.lockstress.results.SubjectInfo;
import io.lockstress.results.Trace;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The command that is most worth typing after an answer.
 *
 * @param purpose the start of a sentence, such as "To see the steps that lead to it"
 * @param arguments all that follows the program's name
 */
record NextStep(String purpose, List<String> arguments) {
  private static final String NO_EXPLORE = "--no-explore";

  /** For results whose command line is not at hand. */
  static Optional<NextStep> after(Answer answer, Results results, Path folder) {
    return after(answer, results, folder, new StoredQuestion(answer.checks));
  }

  /** {@code folder} is where the results are stored. */
  static Optional<NextStep> after(Answer answer, Results results, Path folder, Question question) {
    return choose(answer, results, folder, question)
        .filter(step -> !step.explores() || !cannotBeExplored(answer, question))
        .map(
            step ->
                question.setsProperties() && step.explores()
                    ? new NextStep(
                        step.purpose + ", with your -D flags in LOCKSTRESS_JAVA_OPTS",
                        step.arguments)
                    : step);
  }

  /** A search that has found a fault all the same can still show it, or repair it. */
  private static boolean cannotBeExplored(Answer answer, Question question) {
    return (OpenChecks.gapIn(answer.checks).isPresent()
            || question.optionsFor("run").contains(NO_EXPLORE))
        && answer.faults.stream().noneMatch(fault -> fault.check().platform().isModel());
  }

  private boolean explores() {
    return List.of("explore", "advise").contains(arguments.get(0));
  }

  private static Optional<NextStep> choose(
      Answer answer, Results results, Path folder, Question question) {
    boolean sampled = answer.checks.stream().anyMatch(check -> !check.platform().isModel());
    Function<String, List<String>> asking =
        verb ->
            Stream.of(
                    List.of(verb),
                    targetOf(answer.subject, results, question),
                    question.optionsFor(verb))
                .flatMap(List::stream)
                .toList();
    if (answer.status == Status.UNDECIDED
        && !sampled
        && OpenChecks.gapIn(answer.checks).isPresent()) {
      // The quick searches of a run might be too short to meet the gap, and then point back here.
      return of("To sample it on this CPU instead", asking.apply("run"), NO_EXPLORE);
    } else if (answer.status == Status.UNDECIDED) {
      long minutes =
          Math.max(5, results.runs().stream().mapToLong(Run::millis).max().orElse(0) / 15_000);
      return answer.open.met(Cause.Limit.BUDGET)
          ? of(
              "To give it more time",
              asking.apply(sampled ? "run" : "explore"),
              "--budget",
              minutes + "m")
          : sampled
              ? Optional.empty()
              : of("To sample it on this CPU instead", asking.apply("run"));
    } else if (answer.faults.isEmpty()) {
      return sampled
          ? of("To check every execution", asking.apply("explore"))
          : of("To try it on this CPU", asking.apply("run"));
    }
    Finding lead = answer.faults.get(0);
    if (answer.status == Status.WEAKENED) {
      return of("To learn which accesses must be volatile", asking.apply("advise"));
    } else if (needsReordering(answer, lead)) {
      return of("To get the smallest repair", asking.apply("advise"));
    } else if (sampled) {
      return of("To see the steps that lead to it", asking.apply("explore"));
    }
    return of(
        "To step through it",
        List.of("reproduce", shortened(folder.toString())),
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

  private static Optional<NextStep> of(String purpose, List<String> words, String... more) {
    return Optional.of(
        new NextStep(purpose, Stream.concat(words.stream(), Stream.of(more)).toList()));
  }

  /** A file may hold several subjects, of which one must be picked. */
  private static List<String> targetOf(SubjectInfo subject, Results results, Question question) {
    List<String> words =
        new ArrayList<>(
            question.shortened(subject.target()).stream().map(NextStep::shortened).toList());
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
