package io.lockstress.jobs;

import io.lockstress.jobs.Searches.Task;
import io.lockstress.results.Check;
import io.lockstress.results.Finding;
import io.lockstress.results.Model;
import io.lockstress.results.Platform;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Mode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Chooses the explorations that stand beside a run on hardware, and their order. */
final class QuickSearches {
  private static final Duration FOR_THE_CATALOG = Duration.ofSeconds(8);
  private static final Duration FOR_USERS = Duration.ofSeconds(2);

  private QuickSearches() {}

  /** sc is the same in every mode, and java is slow and matters most to plain accesses. */
  static List<Model> models(Experiment experiment) {
    if (!experiment.mode().isWeakened()) {
      return List.of(Model.SC, Model.TSO, Model.ARM);
    }
    return experiment.mode().toString().contains("plain")
        ? List.of(Model.TSO, Model.ARM, Model.JAVA)
        : List.of(Model.TSO, Model.ARM);
  }

  /** The catalog's searches are known to end, and a user's may not. */
  static Duration timeFor(Task task) {
    return task.experiment().subject().builtIn()
        ? FOR_THE_CATALOG
        : FOR_USERS.dividedBy(task.experiment().mode().isWeakened() ? 4 : 1);
  }

  /** The unweakened tasks, and then those of each weakened mode from its smallest scenario on. */
  static Collection<List<Task>> inWaves(List<Task> tasks) {
    Map<List<Object>, Integer> earlier = new HashMap<>();
    Map<Integer, List<Task>> waves = new TreeMap<>();
    waves.put(0, tasks.stream().filter(task -> !task.experiment().mode().isWeakened()).toList());
    tasks.stream()
        .filter(task -> task.experiment().mode().isWeakened())
        .sorted(Comparator.comparingInt(task -> task.experiment().scenario().threads()))
        .forEach(
            task ->
                waves
                    .computeIfAbsent(
                        earlier.merge(
                            List.of(
                                task.experiment().subject().id(),
                                task.experiment().mode(),
                                task.model()),
                            1,
                            Integer::sum),
                        wave -> new ArrayList<>())
                    .add(task));
    return waves.values();
  }

  /** Of a weakened mode, the question is only whether it breaks the subject. */
  static boolean isNeedless(Task task, List<Check> soFar) {
    Mode mode = task.experiment().mode();
    return mode.isWeakened()
        && Finding.in(soFar)
            .map(Finding::check)
            .anyMatch(
                check ->
                    check.mode().equals(mode.toString())
                        && check.platform().equals(Platform.of(task.model())))
        // A run that is resumed has some of its own results already.
        && soFar.stream().noneMatch(task::gave);
  }
}
