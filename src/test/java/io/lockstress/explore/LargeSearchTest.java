package io.lockstress.explore;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Model;
import io.lockstress.results.Trace;
import io.lockstress.results.Verdict;
import io.lockstress.rewrite.Program;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Subject;
import io.lockstress.targets.Targets;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The reductions that a search takes up once it is large, forced on small ones. */
@Tag(Tags.SLOW)
class LargeSearchTest {
  @TempDir Path folder;

  private Program program(String forbidden, String members) {
    Subject subject = Fixtures.subject(Fixtures.test(folder, "Case", forbidden, members));
    return Program.of(Fixtures.experiment(subject, "as-written", 2), false);
  }

  private static Request request(Model model) {
    return Request.of(model, 0, Duration.ofMinutes(2), Request.Goal.EVERY_STATE);
  }

  private static Check reduced(Program program, Model model) {
    return Explorer.explore(program, request(model).searchOnly());
  }

  @ParameterizedTest
  @EnumSource(Model.class)
  void everyTwoThreadEntryOfTheCatalogKeepsItsFaults(Model model) {
    int faulty = 0;
    for (Subject subject : new Targets(List.of(), false).resolve(List.of())) {
      for (String mode :
          subject.usualThreads().contains(2)
              ? List.of("as-written", "acq-rel")
              : List.<String>of()) {
        Experiment experiment = Fixtures.experiment(subject, mode, 2);
        Program program = Program.of(experiment, false);
        Request once = Request.of(model, 1, Duration.ofMinutes(2), Request.Goal.FIRST_FAULT);
        boolean fails = !Explorer.explore(program, once).faults().isEmpty();
        Check check = Explorer.explore(program, once.searchOnly());
        assertThat(check.isUndecided())
            .as("%s %s: %s", subject.id(), mode, check.verdicts())
            .isFalse();
        assertThat(!check.faults().isEmpty()).as("%s %s", subject.id(), mode).isEqualTo(fails);
        faulty += fails ? 1 : 0;
      }
    }
    assertThat(faulty).isGreaterThan(10);
  }

  @Test
  void aLogThatIsReadOnlyAfterARareOrderIsNotForgotten() {
    Program program =
        program(
            "-",
            """
            final List<String> log = new ArrayList<>();
            volatile int turn;
            boolean inStep = true;
            @Actor public void one() { for (int i = 0; i < 6; i++) { log.add("t" + turn); turn++; } }
            @Actor public void two() { for (int i = 0; i < 6; i++) inStep &= turn == i; }
            @Arbiter public void end(L_Result r) { r.r1 = inStep ? log : "-"; }
            """);

    assertThat(Fixtures.outcomes(reduced(program, Model.SC)))
        .containsExactlyInAnyOrder("-", "[t0, t1, t2, t3, t4, t5]");
  }

  @Test
  void aLogThatNobodyReadsAddsFewStates() {
    String members =
        """
        final AtomicInteger turn = new AtomicInteger();
        void work() { Object[] log = new Object[9]; for (int i = 0; i < 7; i++) log[i] = turn.incrementAndGet(); KEEP }
        @Actor public void one() { work(); }
        @Actor public void two() { work(); }
        @Arbiter public void end(I_Result r) { r.r1 = turn.get(); }
        """;

    long unread =
        requireNonNull(reduced(program("-", members.replace("KEEP", "")), Model.SC).search())
            .states();
    long read =
        requireNonNull(
                reduced(program("-", members.replace("KEEP", "Arrays.hashCode(log);")), Model.SC)
                    .search())
            .states();

    assertThat(unread).isLessThan(read / 10);
  }

  @Test
  void aTraceHasTheStepsThatWereTakenTogether() {
    Program program =
        program(
            "5",
            """
            int guarded; volatile int lost;
            void work() { synchronized (this) { guarded++; guarded++; } lost++; }
            @Actor public void one() { work(); }
            @Actor public void two() { work(); }
            @Arbiter public void end(I_Result r) { r.r1 = guarded + lost; }
            """);

    Verdict fault = reduced(program, Model.ARM).verdict(Claim.OUTCOMES).orElseThrow();

    assertThat(requireNonNull(fault.trace()).steps())
        .extracting(Trace.Step::action)
        .containsSubsequence(
            "write guarded = 1", "write guarded = 2", "write guarded = 3", "write guarded = 4");
  }

  @Test
  void aThreadThatCountsForEverDoesNotHideAnothersFault() {
    Program program =
        program(
            "-",
"""
final AtomicLong turns = new AtomicLong(); volatile boolean never;
@Actor public void one(J_Result r) { while (!never) { long seen = turns.get(); turns.weakCompareAndSetVolatile(-1, 0); turns.set(seen + 1); } }
@Actor public void two() { turns.weakCompareAndSetVolatile(-1, 0); throw new IllegalStateException(); }
""");
    Request request = Request.of(Model.SC, 0, Duration.ofMinutes(2), Request.Goal.FIRST_FAULT);

    assertThat(Explorer.explore(program, request.searchOnly()).faults())
        .extracting(Verdict::claim)
        .containsExactly(Claim.NO_EXCEPTION);
  }

  @Test
  void aFaultAtTheEndOfASearchTooLargeToFinishIsFound() {
    Program program =
        program(
            "false",
"""
volatile long history; volatile int count;
void work(int me) { for (int i = 0; i < 20; i++) { history = 3 * history + me; count++; } }
@Actor public void one() { work(1); }
@Actor public void two() { work(2); }
@Arbiter public void end(Z_Result r) { r.r1 = count == 40; }
""");

    Check check =
        Explorer.explore(
            program, Request.of(Model.SC, 0, Duration.ofMinutes(2), Request.Goal.FIRST_FAULT));

    assertThat(check.faults()).extracting(Verdict::claim).containsExactly(Claim.OUTCOMES);
  }
}
