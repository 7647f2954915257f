package io.lockstress.explore;

import static java.util.Objects.requireNonNull;

import io.lockstress.explore.machine.Settings;
import io.lockstress.explore.machine.WindowMachine;
import io.lockstress.explore.vm.Draws;
import io.lockstress.explore.vm.Ending;
import io.lockstress.explore.vm.Execution;
import io.lockstress.explore.vm.Halt;
import io.lockstress.explore.vm.Stage;
import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Diagram;
import io.lockstress.results.Evidence;
import io.lockstress.results.Model;
import io.lockstress.results.OutcomeCount;
import io.lockstress.results.Platform;
import io.lockstress.results.Search;
import io.lockstress.results.Verdict;
import io.lockstress.rewrite.Program;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Scenario;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs a program through every execution that a memory model allows, within stated bounds. */
public final class Explorer {

  private final Experiment experiment;
  private final Request request;
  private final long start = System.nanoTime();

  /** Faults of a first search that stand, however a second one ends. */
  private final Map<Claim, Verdict> certain = new EnumMap<>(Claim.class);

  private Explorer(Experiment experiment, Request request) {
    this.experiment = experiment;
    this.request = request;
  }

  public static Check explore(Program program, Request request) {
    return new Explorer(program.experiment(), request).attempt(program);
  }

  /** The check for an experiment that never got its turn. */
  public static Check notRun(Experiment experiment, Request request, String cause) {
    return new Explorer(experiment, request)
        .unanswered(claim -> Evidence.INCONCLUSIVE, Verdict.NOT_RUN + cause);
  }

  private Check attempt(Program program) {
    try {
      Limits limits = new Limits(request.budget());
      Draws draws = Draws.coarse();
      Check found = search(program, limits, draws);
      if (draws.skippedValues() && found.faults().stream().anyMatch(Explorer::loops)) {
        // One of the random numbers that were skipped might end the loop.
        found.faults().stream()
            .filter(fault -> !loops(fault))
            .forEach(fault -> certain.put(fault.claim(), fault));
        return search(program, limits, Draws.fine());
      }
      return found;
    } catch (World.Unfinished setUp) {
      Ending ending = setUp.ending;
      if (ending.kind() == Ending.Kind.UNSUPPORTED) {
        return unanswered(claim -> Evidence.INCONCLUSIVE, ending.detail());
      }
      Claim broken =
          ending.kind() == Ending.Kind.THREW ? Claim.NO_EXCEPTION : experiment.scenario().onHang();
      return unanswered(
          claim -> claim == broken ? Evidence.POSSIBLE : Evidence.NOT_CHECKED,
          "set-up " + (ending.kind() == Ending.Kind.THREW ? "threw " : "") + ending.detail());
    } catch (Halt.Unsupported unsupported) {
      return unanswered(claim -> Evidence.INCONCLUSIVE, requireNonNull(unsupported.getMessage()));
    } catch (OutOfMemoryError e) {
      return unanswered(claim -> Evidence.INCONCLUSIVE, "memory ran out");
    } catch (ClassCastException | IndexOutOfBoundsException | NoSuchElementException e) {
      return unanswered(
          claim -> Evidence.INCONCLUSIVE, "the explorer could not follow this code: " + e);
    }
  }

  private static boolean loops(Verdict fault) {
    return fault.trace() != null && fault.trace().loopStart() >= 0;
  }

  private Check search(Program program, Limits limits, Draws draws) {
    World world = new World(program, request.rounds(), true, draws);
    SafetySearch safety =
        world.search(
            request,
            Stage.DOORWAY,
            false,
            graph -> new SafetySearch(world, graph, program, request).run(limits));
    List<Verdict> verdicts =
        new ArrayList<>(experiment.safetyAndProgress().stream().map(safety::verdict).toList());
    FairnessSearch fairness = new FairnessSearch(program, request);
    verdicts.addAll(fairness.run(world, safety, limits));
    boolean drawable =
        request.goal() != Request.Goal.FIRST_FAULT
            && request.model() == Model.SC
            && safety.isComplete()
            && world.threadNames().size() == 2
            && experiment.scenario().dependsOnOrdering()
            && experiment.scenario().onHang() == Claim.PROGRESS
            && !experiment.mode().isWeakened();
    return check(
        verdicts,
        safety.outcomes(),
        safety.graph().size() + fairness.states(),
        bounds(world, safety.graph().machine(), fairness.isEndless() && !safety.hasMetGoal()),
        drawable ? Diagrams.of(world, program, request) : null);
  }

  private String bounds(World world, WindowMachine machine, boolean endless) {
    Scenario scenario = experiment.scenario();
    List<String> bounds = new ArrayList<>(List.of(machine.threadCount() + " threads"));
    int rounds = scenario.rounds(request.rounds());
    bounds.add(
        rounds == 0 ? "each actor once" : rounds == 1 ? "1 round each" : rounds + " rounds each");
    if (endless) {
      bounds.add("any number of rounds for fairness");
    }
    if (request.model() != Model.SC) {
      bounds.add(
          "window of "
              + Settings.WINDOW
              + (machine.filledWindow() ? " (reached)" : " (never reached)"));
    }
    bounds.addAll(world.shortcutsTaken());
    if (machine.stalledAhead()) {
      bounds.add(
          "running ahead cut short at "
              + Execution.MAX_GUESSES
              + " guesses, a pending reference or a long copy");
    }
    return String.join(", ", bounds);
  }

  private Check unanswered(Function<Claim, Evidence> evidence, String detail) {
    return check(
        experiment.safetyAndProgress().stream()
            .map(
                claim ->
                    Verdict.of(
                        claim,
                        evidence.apply(claim),
                        experiment.stakeOf(claim, request.model()),
                        detail))
            .toList(),
        List.of(),
        0,
        "",
        null);
  }

  private Check check(
      List<Verdict> verdicts,
      List<OutcomeCount> outcomes,
      long states,
      String bounds,
      @Nullable Diagram diagram) {
    List<String> options = new ArrayList<>(List.of("--model", request.model().toString()));
    if (request.rounds() > 0) {
      options.addAll(List.of("--rounds", String.valueOf(request.rounds())));
    }
    return experiment.check(
        Platform.of(request.model()),
        verdicts.stream().map(verdict -> certain.getOrDefault(verdict.claim(), verdict)).toList(),
        outcomes,
        null,
        new Search(
            states, (System.nanoTime() - start) / 1_000_000, request.rounds(), bounds, diagram),
        options);
  }
}
