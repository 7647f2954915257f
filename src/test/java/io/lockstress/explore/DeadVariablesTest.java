package io.lockstress.explore;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.report.Wording;
import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Model;
import io.lockstress.rewrite.Program;
import io.lockstress.subject.Subject;
import io.lockstress.targets.Targets;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Searching once for states that differ only in dead cells, held to the search without that. */
@Tag(Tags.SLOW)
class DeadVariablesTest {
  @TempDir Path folder;

  private Program program(String members) {
    Subject subject = Fixtures.subject(Fixtures.test(folder, "Case", "-", members));
    return Program.of(Fixtures.experiment(subject, "as-written", 2), false);
  }

  private static Check explore(Program program, Model model, UnaryOperator<Request> reductions) {
    return Explorer.explore(
        program,
        reductions.apply(Request.of(model, 0, Duration.ofMinutes(2), Request.Goal.EVERY_STATE)));
  }

  private static long statesOf(Check check) {
    return requireNonNull(check.search()).states();
  }

  private static List<String> fairnessOf(Check check) {
    return Wording.of(check).verdicts().stream()
        .filter(verdict -> verdict.claim().isFairness())
        .map(verdict -> verdict.claim() + " " + verdict.evidence() + " " + verdict.detail())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"SC, 2", "ARM, 2", "SC, 3"})
  void theCatalogKeepsItsVerdictsOfFairness(Model model, int threads) {
    int judged = 0;
    for (Subject subject : new Targets(List.of(), false).resolve(List.of())) {
      if (subject.usualThreads().contains(threads)
          && subject.claims().keySet().stream().anyMatch(Claim::isFairness)) {
        Program program = Program.of(Fixtures.experiment(subject, "as-written", threads), false);
        List<String> exact = fairnessOf(explore(program, model, Behaviours.EVERY_ORDER));
        assertThat(fairnessOf(explore(program, model, Behaviours.REDUCED)))
            .as(subject.id())
            .isEqualTo(exact);
        judged += exact.size();
      }
    }
    assertThat(judged).isGreaterThan(10);
  }

  @ParameterizedTest
  @EnumSource(Model.class)
  void aCellThatOnlyTheArbiterReadsIsNotDead(Model model) {
    Program program =
        program(
            """
            volatile int last, busy;
            void work(int me) { last = me; for (int i = 0; i < 6; i++) busy++; }
            @Actor public void one() { work(1); }
            @Actor public void two() { work(2); }
            @Arbiter public void end(II_Result r) { r.r1 = last; r.r2 = busy; }
            """);
    assertThat(Fixtures.outcomes(explore(program, model, Behaviours.REDUCED)))
        .contains("1, 12", "2, 12")
        .isEqualTo(Fixtures.outcomes(explore(program, model, Behaviours.UNREDUCED)));
  }

  @Test
  void cellsThatAreOverwrittenBeforeTheyAreReadAddFewStates() {
    Program program =
        program(
            """
            final AtomicIntegerArray notes = new AtomicIntegerArray(5);
            int work(int me) {
              for (int i = 0; i < 5; i++) notes.set(i, me);
              int sum = 0;
              for (int i = 0; i < 5; i++) notes.set(i, 1);
              for (int i = 0; i < 5; i++) sum |= notes.get(i);
              return sum;
            }
            @Actor public void one(III_Result r) { r.r1 = work(2); }
            @Actor public void two(III_Result r) { r.r2 = work(4); }
            @Actor public void three(III_Result r) { for (int i = 0; i < 5; i++) notes.set(i, 8); }
            """);
    Check exact = explore(program, Model.SC, Behaviours.EVERY_ORDER);
    Check reduced = explore(program, Model.SC, Behaviours.REDUCED);
    assertThat(Fixtures.outcomes(reduced))
        .hasSizeGreaterThan(4)
        .isEqualTo(Fixtures.outcomes(exact));
    assertThat(statesOf(reduced)).isLessThan(statesOf(exact) / 2);
  }
}
