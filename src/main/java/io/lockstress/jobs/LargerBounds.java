package io.lockstress.jobs;

import io.lockstress.results.Model;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Scenario;
import io.lockstress.subject.Subject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The searches with more rounds and threads that a user's class gets once the usual ones pass. */
final class LargerBounds {
  private static final List<Integer> ROUNDS = List.of(2, 3, 5, 8);

  /** A search of more than this size would not finish in the time that it gets. */
  private static final int MAX_SIZE = 32;

  /** With rounds of 0, the scenario has its own number. */
  record Step(Experiment experiment, Model model, int rounds) {
    private int size() {
      Scenario scenario = experiment.scenario();
      return scenario.threads() * scenario.threads() * Math.max(1, scenario.rounds(rounds));
    }

    private int cost() {
      return size() << List.of(Model.values()).indexOf(model);
    }

    /** Whether this search has all the executions of the other, and so cannot finish sooner. */
    boolean contains(Step other) {
      return experiment.mode().equals(other.experiment.mode())
          && experiment.scenario().threads() >= other.experiment.scenario().threads()
          && experiment.scenario().rounds(rounds)
              >= other.experiment.scenario().rounds(other.rounds)
          && model.compareTo(other.model) >= 0;
    }
  }

  private LargerBounds() {}

  /** For the experiments of one subject, the cheapest first. Rounds that were given stay. */
  static List<Step> of(
      List<Experiment> experiments, List<Model> models, int givenRounds, boolean threadsGiven) {
    List<Step> steps = new ArrayList<>();
    for (Experiment usual : experiments) {
      for (Model model : models) {
        addRounds(steps, usual, model, givenRounds);
        for (Experiment wider : threadsGiven ? List.<Experiment>of() : withAnotherThread(usual)) {
          steps.add(new Step(wider, model, givenRounds));
          addRounds(steps, wider, model, givenRounds);
        }
      }
    }
    steps.sort(Comparator.comparingInt(Step::cost));
    return steps;
  }

  private static void addRounds(List<Step> steps, Experiment experiment, Model model, int given) {
    int usual = experiment.scenario().rounds(0);
    ROUNDS.stream()
        .filter(rounds -> given == 0 && usual > 0 && rounds > usual)
        .map(rounds -> new Step(experiment, model, rounds))
        .filter(step -> step.size() <= MAX_SIZE)
        .forEach(steps::add);
  }

  private static List<Experiment> withAnotherThread(Experiment usual) {
    Subject subject = usual.subject();
    int more = subject.kind().largerThreads().orElse(0);
    boolean canGrow =
        subject.entry().threads().isEmpty()
            && !subject.hasFixedThreads()
            && usual.scenario().threads() == more - 1;
    return (canGrow ? subject.scenarios(List.of(more)) : List.<Scenario>of())
        .stream()
            .filter(wider -> wider.name().equals(usual.scenario().name()))
            .filter(wider -> wider.threads() == more && !wider.isSolitary())
            .map(wider -> new Experiment(subject, wider, usual.mode()))
            .toList();
  }
}
