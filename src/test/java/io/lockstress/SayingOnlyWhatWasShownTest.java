package io.lockstress;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.explore.Explorer;
import io.lockstress.explore.Request;
import io.lockstress.report.Wording;
import io.lockstress.results.AtomicFiles;
import io.lockstress.results.Check;
import io.lockstress.results.Evidence;
import io.lockstress.results.Model;
import io.lockstress.results.Omission;
import io.lockstress.rewrite.Program;
import io.lockstress.subject.Subject;
import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag(Tags.SLOW)
@Tag(Tags.HARDWARE)
class SayingOnlyWhatWasShownTest {
  @TempDir Path folder;
  @TempDir Path out;

  private Cli explore(Object... arguments) {
    return Cli.run(
        Stream.concat(Stream.of("explore", "--model", "sc", "--out", out), Stream.of(arguments))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({"true, 2", "false, 1"})
  void whatAFolderHoldsIsCheckedOrNamed(boolean correct, int exit) {
    Fixtures.classWith(
        folder,
        "Mine",
        (correct ? Fixtures.CORRECT_LOCK : Fixtures.NO_LOCK)
            + " public static void main(String[] words) {}");
    Fixtures.classWith(folder, "Plain", "int value;");
    AtomicFiles.write(folder.resolve("Typo.java"), "class Typo { int }");

    assertThat(explore(folder, "--rounds", 1, "--threads", 2).exits(exit).out())
        .contains(
            correct ? "Mine has no fault" : "Mine is broken",
            "Mine.main",
            "Plain.java",
            "Typo.java");
    assertThat(Fixtures.stored(out).omissions()).filteredOn(Omission::badInput).hasSize(1);
  }

  @Test
  void anErrorOfOursIsNoFaultOfTheSubject() {
    Subject subject = Fixtures.subject("tas");
    Request failing =
        Request.of(Model.SC, 0, Duration.ofMinutes(1), Request.Goal.EVERY_CLAIM)
            .withCoverage(
                line -> {
                  throw new IllegalStateException("ours");
                });

    Check check =
        Explorer.explore(Program.of(Fixtures.experiment(subject, "as-written", 2), false), failing);

    assertThat(check.verdicts())
        .isNotEmpty()
        .allSatisfy(
            verdict -> {
              assertThat(verdict.evidence()).isEqualTo(Evidence.INCONCLUSIVE);
              assertThat(Wording.detail(verdict))
                  .contains("Lockstress itself failed", "ours", "\tat io.lockstress");
            });
  }

  @Test
  void boundsThatWereGivenAreNotWidened() {
    Path wearsOut =
        Fixtures.classWith(
            folder,
            "WearsOut",
            "int uses; "
                + Fixtures.CORRECT_LOCK.replace(
                    "held.set(false);", "if (++uses < 5) held.set(false);"));

    explore(wearsOut, "--threads", 2, "--rounds", 2).exits(0);
    assertThat(Fixtures.stored(out).checks())
        .allMatch(check -> requireNonNull(check.search()).rounds() == 2);
    assertThat(explore(wearsOut, "--threads", 2).exits(1).out()).contains("progress VIOLATED");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "{} # return Long.MIN_VALUE;",
        "if (capacity < 4) throw new IllegalArgumentException(); # return -1;",
        "{} # throw new AssertionError();"
      })
  void aQueueIsTakenAsItBehavesAlone(String refusal, String whenEmpty) {
    Path queue =
        Fixtures.classWith(
            folder,
            "Own",
            """
            final Deque<Long> items = new LinkedList<>();
            public Own(int capacity) { %s }
            public synchronized void enq(long item) { items.add(item); }
            public synchronized long deq() { if (items.isEmpty()) { %s } return items.remove(); }
            """
                .formatted(refusal, whenEmpty));

    explore(queue, "--threads", 2, "--rounds", 2).exits(0);
    Cli.run("run", queue, "--threads", 2, "--no-explore", "--budget", "3s", "--out", out).exits(0);
  }
}
