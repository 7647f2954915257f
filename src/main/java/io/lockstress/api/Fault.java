package io.lockstress.api;

import static java.util.stream.Collectors.toUnmodifiableMap;

import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Finding;
import io.lockstress.results.Model;
import io.lockstress.results.OutcomeCount;
import io.lockstress.results.Platform;
import io.lockstress.results.Severity;
import io.lockstress.results.Thrown;
import io.lockstress.results.Trace.Timing;
import io.lockstress.results.Verdict;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One fault that one check found.
 *
 * @param subject the class's name, or the catalog id
 * @param claim the property that does not hold
 * @param violation whether it counts against the subject, as an expected fault or a warning does
 *     not
 * @param warning whether it is a data race, an idle thread that keeps the JVM alive, or a fault
 *     that needs a thread to be held up for a second or more, or endless bad luck
 * @param threads how many threads the scenario has, or 0 for a program, which starts its own
 * @param mode the access mode, such as {@code as-written}
 * @param model the model that allows it, or empty if it was seen in a real run
 * @param platform that model, or the CPU, the JVM and the JIT, in words
 * @param description what went wrong
 * @param count how many samples showed it, or 0 in a model
 * @param samples how many samples the check took, or 0 in a model
 * @param outcomes how many samples gave each outcome, or in a model how many final states have it
 * @param trace the execution that shows it, which only a model can give
 * @param exception what was thrown, with its stack and its causes
 */
public record Fault(
    String subject,
    Claim claim,
    boolean violation,
    boolean warning,
    int threads,
    String mode,
    Optional<Model> model,
    String platform,
    String description,
    long count,
    long samples,
    Map<String, Long> outcomes,
    Optional<Trace> trace,
    Optional<Thrown> exception) {

  /** A fault that is no exception. */
  public Fault(
      String subject,
      Claim claim,
      boolean violation,
      boolean warning,
      int threads,
      String mode,
      Optional<Model> model,
      String platform,
      String description,
      long count,
      long samples,
      Map<String, Long> outcomes,
      Optional<Trace> trace) {
    this(
        subject,
        claim,
        violation,
        warning,
        threads,
        mode,
        model,
        platform,
        description,
        count,
        samples,
        outcomes,
        trace,
        Optional.empty());
  }

  /**
   * An execution of a model.
   *
   * @param steps in the order in which they took effect
   * @param loop the last of those steps if they repeat for ever, and otherwise none
   * @param reorderings a sentence for each access that overtook another
   * @param replay for a program, what {@link Lockstress#replay} takes
   */
  public record Trace(
      List<Step> steps, List<Step> loop, List<String> reorderings, Optional<String> replay) {}

  /**
   * One access or event.
   *
   * @param thread the thread's name
   * @param action such as {@code read flag[1] = 0}
   * @param source the file and the line, or empty
   * @param early whether it overtook an access that comes before it in the program
   * @param late whether it was overtaken
   */
  public record Step(String thread, String action, String source, boolean early, boolean late) {}

  static Fault of(Finding finding) {
    Check check = finding.check();
    Verdict verdict = finding.verdict();
    return new Fault(
        check.subject(),
        verdict.claim(),
        finding.isViolation(),
        verdict.severity() == Severity.WARNING,
        check.threads(),
        check.mode(),
        Stream.of(Model.values())
            .filter(model -> Platform.of(model).equals(check.platform()))
            .findFirst(),
        check.platform().label(),
        verdict.detail(),
        verdict.count(),
        check.samples(),
        check.outcomes().stream()
            .collect(toUnmodifiableMap(OutcomeCount::outcome, OutcomeCount::count, Long::sum)),
        Optional.ofNullable(verdict.trace()).map(Fault::traceOf),
        finding.fault().thrown());
  }

  private static Trace traceOf(io.lockstress.results.Trace stored) {
    List<Step> steps =
        stored.steps().stream()
            .map(
                step ->
                    new Step(
                        stored.threads().get(step.thread()),
                        step.action(),
                        step.source(),
                        step.timing() == Timing.EARLY,
                        step.timing() == Timing.LATE))
            .toList();
    return new Trace(
        steps,
        stored.loopStart() < 0 ? List.of() : steps.subList(stored.loopStart(), steps.size()),
        List.copyOf(stored.reorderings()),
        Optional.ofNullable(stored.replay()));
  }
}
