package io.lockstress.explore;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.explore.graph.Reducing;
import io.lockstress.explore.graph.StateGraph;
import io.lockstress.explore.harness.World;
import io.lockstress.explore.property.Fairness;
import io.lockstress.results.Model;
import io.lockstress.rewrite.Program;
import io.lockstress.subject.Subject;
import io.lockstress.targets.Targets;
import io.lockstress.testing.Fixtures;
import io.lockstress.vm.Reduction;
import io.lockstress.vm.Reductions;
import io.lockstress.vm.Stage;
import io.lockstress.vm.jdk.Draws;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class FairnessTest {
  private static StateGraph endlessRoundsOf(String entry) {
    Subject subject = new Targets(List.of(), false).resolve(List.of(entry)).get(0);
    Program program = Program.of(Fixtures.experiment(subject, "as-written", 2), false);
    Request request = Request.of(Model.SC, 0, Duration.ofMinutes(1), Request.Goal.EVERY_CLAIM);
    World world =
        new World(program, 1, false, Draws.coarse(), new Reductions(Set.of(Reduction.values())));
    return new Attempts(world, request, new Limits(request.budget()), Stage.DOORWAY, true)
        .run(
            Reducing.NEVER,
            null,
            graph -> {
              while (graph.expandNext() != StateGraph.NONE) {}
              return graph;
            });
  }

  private static List<Fairness.Judgement> judgements(Fairness fairness) {
    return List.of(fairness.starvation(), fairness.order(), fairness.overtaking());
  }

  @Test
  void aJudgementThatIsCutShortDoesNotSayThatTheClaimHolds() {
    StateGraph graph = endlessRoundsOf("peterson");
    assertThat(judgements(new Fairness(graph, () -> false)))
        .doesNotContain(Fairness.Judgement.UNFINISHED)
        .allSatisfy(judgement -> assertThat(judgement.witness()).isNull());
    assertThat(judgements(new Fairness(graph, () -> true)))
        .containsOnly(Fairness.Judgement.UNFINISHED);
  }
}
