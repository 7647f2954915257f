package io.lockstress.jobs;

import io.lockstress.results.BadInputException;
import io.lockstress.results.Model;
import io.lockstress.results.Severity;
import io.lockstress.results.Shard;
import io.lockstress.rewrite.Sites;
import io.lockstress.rewrite.Variant;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Mode;
import io.lockstress.subject.Order;
import io.lockstress.subject.Scenario;
import io.lockstress.subject.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What a command was asked to check.
 *
 * @param modes as on the command line; empty for the default
 * @param threads 0 for each subject's usual counts
 */
public record Selection(List<Subject> subjects, List<String> modes, int threads, Shard shard) {
  public static final String ALL = "all";
  public static final String PER_FIELD = "per-field";

  /**
   * This shard's experiments. The order depends only on the arguments and never on the machine, so
   * shards agree everywhere.
   */
  public List<Experiment> experiments(boolean catalogInAllModes, Progress progress) {
    List<Experiment> experiments = new ArrayList<>();
    for (Subject subject : subjects) {
      List<String> asked =
          !modes.isEmpty()
              ? modes
              : List.of(catalogInAllModes && subject.builtIn() ? ALL : Mode.AS_WRITTEN.toString());
      List<Scenario> scenarios = subject.scenarios(threadCounts(subject, progress));
      List<Mode> chosen =
          asked.stream().flatMap(text -> expand(subject, text).stream()).distinct().toList();
      for (Mode mode : chosen) {
        boolean onlyWeakened = chosen.stream().allMatch(Mode::isWeakened);
        scenarios.stream()
            .map(scenario -> new Experiment(subject, scenario, mode))
            .filter(experiment -> onlyWeakened || addsToUnweakened(experiment))
            .forEach(experiments::add);
      }
    }
    return shard.of(experiments);
  }

  /**
   * A scenario that ordering cannot affect is still needed where, without it, a mode would pass for
   * a repair.
   */
  private static boolean addsToUnweakened(Experiment experiment) {
    return !experiment.mode().isWeakened()
        || experiment.scenario().dependsOnOrdering()
        || experiment.severityOf(experiment.scenario().onHang(), Model.SC) == Severity.EXPECTED;
  }

  private List<Integer> threadCounts(Subject subject, Progress progress) {
    if (threads == 0) {
      return subject.usualThreads();
    }
    if (!subject.hasFixedThreads()) {
      return List.of(threads);
    }
    if (subject.kind().isProgram()) {
      progress.notice(subject.id() + " starts its own threads, so --threads does not apply to it");
      return subject.usualThreads();
    }
    int own = subject.scenarios(subject.usualThreads()).get(0).threads();
    if (own != threads && subjects.size() == 1) {
      throw new BadInputException(
          subject.id()
              + " is written for "
              + own
              + " threads, so it cannot run with --threads "
              + threads);
    } else if (own != threads) {
      progress.notice(subject.id() + " is written for " + own + " threads, and keeps that number");
    }
    return subject.usualThreads();
  }

  private static List<Mode> expand(Subject subject, String text) {
    List<Mode> modes = new ArrayList<>();
    if (text.equalsIgnoreCase(ALL)) {
      // Where the source is all volatile, as-written would be the same code twice.
      if (!subject.builtIn() || !Variant.of(subject, Mode.VOLATILE).orders().isEmpty()) {
        modes.add(Mode.AS_WRITTEN);
      }
      modes.add(Mode.VOLATILE);
      Order.WEAKER.forEach(order -> modes.add(Mode.of(order)));
    } else if (text.equalsIgnoreCase(PER_FIELD)) {
      modes.add(Mode.AS_WRITTEN);
      Sites.fields(subject)
          .forEach(
              field ->
                  Order.WEAKER.forEach(order -> modes.add(new Mode(null, Map.of(field, order)))));
    } else {
      modes.add(modeFor(subject, text));
    }
    return modes;
  }

  /** One mode, whose fields the subject must have. */
  public static Mode modeFor(Subject subject, String text) {
    Mode mode = Mode.parse(text);
    for (String field : mode.fields().keySet()) {
      if (!Sites.fields(subject).contains(field)) {
        throw new BadInputException(
            subject.id()
                + " loads and stores no field '"
                + field
                + "'. Choose from: "
                + String.join(", ", Sites.fields(subject)));
      }
    }
    return mode;
  }
}
