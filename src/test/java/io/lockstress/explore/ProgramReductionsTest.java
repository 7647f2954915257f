package io.lockstress.explore;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Evidence;
import io.lockstress.results.Model;
import io.lockstress.results.Verdict;
import io.lockstress.vm.Shortcut;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds all that shortens the search of a program to the search without it. For more seeds, set
 * {@code lockstress.programs}.
 */
class ProgramReductionsTest {
  private static final Duration TIME =
      Duration.ofSeconds(Integer.getInteger("lockstress.seconds", 2));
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

  @AfterEach
  void someWereCompared(TestInfo test) {
    System.out.printf("%s: %d of %d compared%n", test.getDisplayName(), compared, programs.size());
    assertThat(compared).isPositive();
  }

  /** Five themes and four models, so twenty seeds have each pair. */
  private static Model modelOf(DrawnProgram drawn) {
    return List.of(Model.values()).get(drawn.seed() % 4);
  }

  @Test
  void stubbornSetsAndTwinsKeepTheBehaviours() {
    for (DrawnProgram drawn : programs) {
      compare(
          drawn,
          modelOf(drawn),
          Behaviours.EVERY_ORDER,
          modelOf(drawn),
          Behaviours.REDUCED);
    }
  }

  @Test
  void shortcutsKeepTheBehaviours() {
    for (DrawnProgram drawn : programs) {
      compare(
          drawn,
          Model.SC,
          usual -> usual.without(Shortcut.of(Shortcut.Scope.RUNTIME)),
          Model.SC,
          usual -> usual);
    }
  }

  @Test
  void aModelThatScAnswersForHasNoMore() {
    for (DrawnProgram drawn : programs) {
      Model weak = drawn.seed() % 2 == 0 ? Model.JAVA : Model.ARM;
      Explorer explorer =
          Explorer.of(
              drawn.program(),
              Request.of(Model.SC, 0, TIME, Request.Goal.EVERY_STATE),
              states -> {});
      if (explorer.modelsAlike().contains(weak)) {
        compare(drawn, weak, usual -> usual, Model.SC, usual -> usual);
      }
    }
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
  }

  private void compare(
      DrawnProgram drawn,
      Model slowModel,
      UnaryOperator<Request> slow,
      Model quickModel,
      UnaryOperator<Request> quick) {
    Behaviours.of(drawn.program(), slowModel, TIME, slow)
        .ifPresent(
            wanted ->
                Behaviours.of(drawn.program(), quickModel, TIME.multipliedBy(5), quick)
                    .ifPresent(
                        found -> {
                          assertThat(found).as("%s, %s", slowModel, drawn).isEqualTo(wanted);
                          compared++;
                        }));
  }
}
