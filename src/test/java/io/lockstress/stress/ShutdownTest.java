package io.lockstress.stress;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Verdict;
import io.lockstress.rewrite.Variant;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A sampled program is loaded and ends as on a JVM of its own. */
@Tag(Tags.HARDWARE)
class ShutdownTest {
  @TempDir Path folder;

  private Check sample(String main) {
    Path file =
        Fixtures.classWith(
            folder,
            "Ends",
            "static final Runtime VM = Runtime.getRuntime();"
                + " static Thread hook(Runnable work) { Thread t = new Thread(work);"
                + " VM.addShutdownHook(t); return t; }"
                + " public static void main(String[] arguments) throws Exception { "
                + main
                + " }");
    Trial trial =
        new Trial(
            Fixtures.experiment(Fixtures.subject(file), "as-written", 2),
            Variant.AS_WRITTEN,
            Jvm.host(),
            Jit.C1,
            false);
    try (Forks forks = new Forks()) {
      trial.sample(forks, Duration.ofMillis(200), fault -> false);
    }
    return trial.check();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "hook(() -> VM.halt(4));|exit 4",
        "hook(() -> VM.halt(0)); IntConsumer exit = System::exit; exit.accept(5);|finished",
        "hook(() -> VM.halt(4)); IntConsumer halt = VM::halt; halt.accept(6);|exit 6",
        "VM.removeShutdownHook(hook(() -> VM.halt(4)));|finished",
        "hook(() -> { try { hook(() -> {}); } catch (IllegalStateException e) { VM.halt(7); }"
            + " });|exit 7"
      })
  void hooksRunOnceForEachSample(String main, String outcome) {
    Check check = sample(main);
    assertThat(Fixtures.outcomes(check)).containsExactly(outcome);
    assertThat(check.isUndecided()).isFalse();
    assertThat(check.faults()).extracting(Verdict::claim).doesNotContain(Claim.NO_EXCEPTION);
  }

  @Test
  void aProgramFindsItsOwnClassFile() {
    Check check = sample("assert Ends.class.getResourceAsStream(\"Ends.class\").read() == 0xCA;");

    assertThat(check.verdicts()).allMatch(verdict -> verdict.evidence().isClean());
  }

  @Test
  void aHookThatCallsExitHangs() {
    assertThat(sample("hook(() -> System.exit(0));").faults())
        .extracting(Verdict::claim)
        .containsExactly(Claim.PROGRESS);
  }
}
