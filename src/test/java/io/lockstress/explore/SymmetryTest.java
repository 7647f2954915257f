package io.lockstress.explore;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Model;
import io.lockstress.results.Verdict;
import io.lockstress.rewrite.Program;
import io.lockstress.testing.Tags;
import io.lockstress.vm.Reduction;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the search that moves only one of several like threads to the search that moves all. */
@Tag(Tags.SLOW)
class SymmetryTest {
  private static final Duration TIME = Duration.ofMinutes(1);
  private static final String START = "for (Worker one : crew) one.start();";
  private static final String JOIN = "for (Worker one : crew) waitFor(one);";

  @TempDir Path folder;

  private Program program(String members) {
    return DrawnProgram.draw(folder, 0, 1, seed -> members).get(0).program();
  }

  @Test
  void seededCrewsKeepTheirBehaviours() {
    int count = Integer.getInteger("lockstress.programs", 12);
    int compared = 0;
    for (DrawnProgram drawn :
        DrawnProgram.draw(
            folder, Integer.getInteger("lockstress.seed", 0), count, CrewProgram::members)) {
      Model model =
          drawn.seed() % 2 == 0
              ? Model.SC
              : List.of(Model.TSO, Model.ARM, Model.JAVA).get(drawn.seed() % 3);
      Optional<Set<String>> wanted =
          Behaviours.ifSmall(
              drawn.program(),
              model,
              usual ->
                  usual.searchOnly().without(Set.of(Reduction.SYMMETRY, Reduction.STUBBORN_SETS)));
      if (wanted.isPresent()) {
        assertThat(Behaviours.of(drawn, drawn.program(), model, Behaviours.REDUCED))
            .as("%s, %s", model, drawn)
            .isEqualTo(wanted.get());
        compared++;
      }
    }
    Behaviours.requireCount("symmetry", compared, count, 60);
  }

  /** In each, the workers look alike for a while, but it matters which of them goes first. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "if (count.getAndIncrement() == 0) last = id; # 1 # START JOIN",
        "if (count.getAndIncrement() == 0) mark = 1; # 1 # START JOIN early = crew[2].mark;",
        "if (count.getAndIncrement() == 0) guarded = amount; # 2 # START JOIN",
        "if (count.getAndIncrement() == 0) guarded = amount; # 1 # START crew[2].amount = 4; JOIN",
        "if (count.getAndIncrement() == 2) gate.acquireUninterruptibly(); # 1 # START"
            + " waitFor(crew[0]); gate.release(); JOIN",
        "if (count.getAndIncrement() == 0) gate.acquireUninterruptibly(); # 1 # START"
            + " waitFor(crew[1]); waitFor(crew[2]); gate.release(); JOIN",
        "if (count.getAndIncrement() == 0) guarded = amount; # 1 # START crew[2].amount = 4;"
            + " crew[2].amount = 1; JOIN",
        "count.incrementAndGet(); # 1 # START waitFor(crew[2]); early = count.get(); JOIN",
        "count.incrementAndGet(); # 1 # START early = crew[0].isAlive() && !crew[2].isAlive() &&"
            + " count.get() == 1 ? 1 : 0; JOIN"
      })
  void workersThatCanBeToldApartAllMove(String work, int lastAmount, String main) {
    Program program =
        program(
            CrewProgram.members(
                0, work, lastAmount, main.replace("START", START).replace("JOIN", JOIN)));
    Set<String> wanted = Behaviours.of(work, program, Model.SC, Behaviours.EVERY_ORDER);
    assertThat(wanted).hasSizeGreaterThan(1);
    assertThat(Behaviours.of(work, program, Model.SC, Behaviours.REDUCED)).isEqualTo(wanted);
  }

  @ParameterizedTest
  @CsvSource({
    "'synchronized (LOCK) { count++; }', false",
    "'int seen = count; synchronized (LOCK) { count = seen + 1; }', true"
  })
  void aDozenLikeWorkersTakeFewStates(String increment, boolean isBroken) {
    Program program =
        program(
            """
            static final Object LOCK = new Object();
            static int count;
            public static void main(String[] arguments) throws Exception {
              Thread[] crew = new Thread[12];
              for (int id = 0; id < crew.length; id++) {
                crew[id] = new Thread(() -> { for (int turn = 0; turn < 2; turn++) { %s } });
                crew[id].start();
              }
              for (Thread one : crew) one.join();
              if (count != 24) throw new AssertionError(count);
            }
            """
                .formatted(increment));
    Check check =
        Explorer.explore(program, Request.of(Model.SC, 0, TIME, Request.Goal.FIRST_FAULT));
    assertThat(check.isUndecided()).isFalse();
    assertThat(check.faults().stream().map(Verdict::claim).toList())
        .isEqualTo(isBroken ? List.of(Claim.NO_EXCEPTION) : List.of());
    assertThat(requireNonNull(check.search()).states()).isLessThan(2_000);
  }
}
