package io.lockstress.explore;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Evidence;
import io.lockstress.results.Model;
import io.lockstress.results.Verdict;
import io.lockstress.testing.Tags;
import io.lockstress.vm.Reduction;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds all that shortens the search of a program to the search without it. For more seeds, set
 * {@code lockstress.programs}.
 */
@Tag(Tags.SLOW)
class ProgramReductionsTest {

  private static List<DrawnProgram> programs;

  private int compared;

  @BeforeAll
  static void draw(@TempDir Path folder) {
    programs =
        DrawnProgram.draw(
            folder,
            Integer.getInteger("lockstress.seed", 0),
            Integer.getInteger("lockstress.programs", 20));
  }

  private void requireCount(String what, int percent) {
    Behaviours.requireCount(what, compared, programs.size(), percent);
  }

  /** Five themes and four models, so twenty seeds have each pair. */
  private static Model modelOf(DrawnProgram drawn) {
    return List.of(Model.values()).get(drawn.seed() % 4);
  }

  @Test
  void stubbornSetsAndTwinsKeepTheBehaviours() {
    for (DrawnProgram drawn : programs) {
      compare(drawn, modelOf(drawn), Behaviours.EVERY_ORDER, modelOf(drawn));
    }
    requireCount("the search's reductions", 40);
  }

  @Test
  void shortcutsKeepTheBehaviours() {
    for (DrawnProgram drawn : programs) {
      compare(drawn, Model.SC, Behaviours.without(Reduction.Scope.RUNTIME), Model.SC);
    }
    requireCount("the shortcuts", 50);
  }

  /** The programs take turns at the reductions, so that each is off once at least. */
  @Test
  void eachReductionCanBeOffAlone() {
    List<Reduction> all = List.of(Reduction.values());
    int count = Math.max(all.size(), programs.size());
    for (int turn = 0; turn < count; turn++) {
      DrawnProgram drawn = programs.get(turn % programs.size());
      Set<Reduction> off = Set.of(all.get(turn % all.size()));
      Model model = turn % 3 == 0 ? Model.ARM : Model.SC;
      compare(drawn, model, usual -> usual.searchOnly().without(off), model);
    }
    Behaviours.requireCount("one reduction off", compared, count, 60);
  }

  @Test
  void aModelThatScAnswersForHasNoMore() {
    for (DrawnProgram drawn : programs) {
      Model weak = drawn.seed() % 2 == 0 ? Model.JAVA : Model.ARM;
      Explorer explorer =
          Explorer.of(
              drawn.program(),
              Behaviours.request(Model.SC, Behaviours.STATES).searchOnly(),
              states -> {});
      if (explorer.modelsAlike().contains(weak)) {
        compare(drawn, weak, Behaviours.REDUCED, Model.SC);
      }
    }
    requireCount("race freedom", 25);
  }

  @Test
  void aReplayGivesTheSameTrace() {
    for (DrawnProgram drawn : programs) {
      Request request =
          Request.of(modelOf(drawn), 0, Duration.ofMinutes(1), Request.Goal.FIRST_VIOLATION);
      for (Verdict fault : Explorer.explore(drawn.program(), request).faults()) {
        if (fault.trace().replay() != null) {
          Check again =
              Explorer.explore(
                  drawn.program(), request.replaying(Replay.parse(fault.trace().replay())));
          Verdict replayed =
              again
                  .verdict(fault.claim())
                  .orElseThrow(() -> new AssertionError(drawn + "\n" + again));
          assertThat(replayed.evidence())
              .as("%s%n%s", drawn, replayed)
              .isEqualTo(Evidence.POSSIBLE);
          if (fault.claim() != Claim.RACE_FREE) {
            assertThat(replayed.fault()).as("%s", drawn).isNotNull().isEqualTo(fault.fault());
            assertThat(replayed.trace().steps()).as("%s", drawn).isEqualTo(fault.trace().steps());
          }
          compared++;
        }
      }
    }
    requireCount("replays", 25);
  }

  private void compare(
      DrawnProgram drawn, Model slowModel, UnaryOperator<Request> slow, Model quickModel) {
    Behaviours.ifSmall(drawn.program(), slowModel, slow)
        .ifPresent(
            wanted -> {
              assertThat(Behaviours.of(drawn, drawn.program(), quickModel, Behaviours.REDUCED))
                  .as("%s, %s", slowModel, drawn)
                  .isEqualTo(wanted);
              compared++;
            });
  }
}
