package io.lockstress.explore;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.history.Size;
import io.lockstress.results.Bound;
import io.lockstress.results.Cause;
import io.lockstress.results.Check;
import io.lockstress.results.Difference;
import io.lockstress.results.Evidence;
import io.lockstress.results.Model;
import io.lockstress.results.Names;
import io.lockstress.rewrite.Program;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import io.lockstress.vm.Reduction;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each reduction must pay on some subject. This prints the rows of the manual's table. */
@Tag(Tags.SLOW)
class SavingsTest {
  private static final String CASES = "src/test/resources/cases/";
  private static final int MOST_TIMES = 10;

  private static String subjectFor(Reduction reduction) {
    return switch (reduction) {
      case UNQUEUED_WAITERS -> "counter-locked";
      case LONE_SET_UP, LONE_ARBITER, DEAD_VARIABLES -> "mcs";
      case CALL_SYMMETRY -> "objects/SessionTableFixed.java";
      case REAL_SEEDS -> "faithful/SeededReplay.java";
      case UNSEEN_CLOCK_JUMPS -> "programs/HourlyLease.java";
      case UNREAD_CLOCK, TIMELESS_NAPS -> "reductions/Naps.java";
      case UNCOUNTED_NAPS, DEAD_LOCALS -> "reductions/NappingLock.java";

      case IDLE_SPINS -> "reductions/Swap.java";
      case INDEPENDENT_MOVES -> "reductions/Chain.java";
      case WRITE_ONLY_DATA -> "reductions/Tickets.java";
      default -> "reductions/Crew.java";
    };
  }

  private static Program programFor(Reduction reduction) {
    String name = subjectFor(reduction);
    boolean isFile = name.endsWith(".java");
    return Program.of(
        Fixtures.experiment(
            Fixtures.subject(isFile ? CASES + name : name), "as-written", isFile ? 2 : 3),
        false);
  }

  private static Request request() {
    return Request.of(Model.SC, 0, Duration.ofHours(1), Request.Goal.EVERY_CLAIM)
        .searchOnly()
        .only(List.of(new Size(3, 3, 1)))
        .withMostStates(100_000);
  }

  /**
   * Without a cap on its holds, a loop that keeps taking a lock has no end, and is slow to show it.
   */
  @Test
  void cappedHoldsEndALoopThatKeepsTakingALock() {
    Check check = Fixtures.explore(Fixtures.subject(CASES + "reductions/Holds.java"), Model.SC);

    assertThat(check.verdicts()).allMatch(verdict -> verdict.evidence() == Evidence.IMPOSSIBLE);
    assertThat(requireNonNull(check.search()).encounters())
        .anyMatch(met -> met.difference() == Difference.CAPPED_HOLDS);
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"RACE_FREEDOM", "CAPPED_HOLDS", "CONSTANT_RESULTS", "PRELUDE", "INTRINSICS"})
  void savesStates(Reduction reduction) {
    Program program = programFor(reduction);
    Model model = reduction == Reduction.INDEPENDENT_MOVES ? Model.ARM : Model.SC;
    Request request = request().forSearch(model, Duration.ofHours(1));
    Check with = Explorer.explore(program, request);
    long states = requireNonNull(with.search()).states();
    Check without =
        Explorer.explore(
            program, request.withMostStates(MOST_TIMES * states).without(Set.of(reduction)));
    long more = requireNonNull(without.search()).states();
    System.out.printf(
        "| `%s` | `%s` | %,d | %s |%n",
        Names.of(reduction),
        subjectFor(reduction).replaceAll(".*/|\\.java", ""),
        states,
        (more > MOST_TIMES * states ? "Over " : "")
            + String.format("%,d", Math.min(more, MOST_TIMES * states)));

    assertThat(with.isUndecided()).as("%s", with.verdicts()).isFalse();
    assertThat(more).isGreaterThan(states + states / 4);
    assertThat(without.verdicts()).noneMatch(verdict -> verdict.cause() instanceof Cause.OwnError);
    assertThat(without.hasViolation()).isEqualTo(with.hasViolation());
  }

  @Test
  void constantResultsLetAThreadRunPastTheLoadOfAResult(@TempDir Path folder) {
    Path file =
        Fixtures.classWith(
            folder,
            "Boxes",
            "Integer a = 0, b = 0; public void set() { a = 1; } public Integer getA() { return a; }"
                + " public Integer getB() { return b; }");
    Program program =
        Program.of(Fixtures.experiment(Fixtures.subject(file), "as-written", 2), false);
    Request request = request().forSearch(Model.ARM, Duration.ofHours(1));

    assertThat(Explorer.explore(program, request).search().each(Bound.RunAhead.class)).isEmpty();
    assertThat(
            Explorer.explore(program, request.without(Set.of(Reduction.CONSTANT_RESULTS)))
                .search()
                .each(Bound.RunAhead.class))
        .isNotEmpty();
  }

  @Test
  void raceFreedomSavesThreeSearches() {
    Program program = programFor(Reduction.RACE_FREEDOM);
    Request without = request().without(Set.of(Reduction.RACE_FREEDOM));

    assertThat(Explorer.of(program, request(), states -> {}).checks()).hasSize(4);
    assertThat(Explorer.of(program, without, states -> {}).checks()).hasSize(1);
  }
}
