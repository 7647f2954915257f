package io.lockstress.explore;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Model;
import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClockTest {
  @TempDir Path folder;

  private Path test(String forbidden, String one, String two) {
    return Fixtures.test(
        folder,
        "Timed",
        forbidden,
        """
        final CountDownLatch latch = new CountDownLatch(1);
        volatile long stamp;
        volatile Thread waiter;
        static long now() { return System.nanoTime(); }
        @Actor public void one(Z_Result r) { try { %s } catch (Exception e) { r.r1 = true; } }
        @Actor public void two() { %s }
        """
            .formatted(one, two));
  }

  private Cli explore(Path file, String timeouts) {
    return Cli.run(
        "explore", file, "--model", "sc", "--timeouts", timeouts, "--out", folder.resolve("out"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "long seen = stamp; r.r1 = seen != 0 && now() < seen; # stamp = now(); # false",
        "long t = now(); Thread.sleep(30); r.r1 = now() - t < 30_000_000; # stamp = now(); # false",
        "long t = now(); r.r1 = !latch.await(5, TimeUnit.MILLISECONDS) && now() - t < 5_000_000; #"
            + " latch.countDown(); # false",
        "long t = now(); r.r1 = now() - t > 500_000_000; # {} # false true",
        "stamp = now(); r.r1 = now() != stamp; # {} # false true",
        "long t = System.currentTimeMillis(); while (System.currentTimeMillis() < t + 60_000) {} #"
            + " {} # false",
        "r.r1 = latch.await(1, TimeUnit.HOURS); # {} # false",
        "r.r1 = latch.await(999, TimeUnit.MILLISECONDS); # latch.countDown(); # false true"
      })
  void timeAgreesWithWhatHasEnded(String one, String two, String outcomes) {
    Check check = Fixtures.explore(Fixtures.subject(test("-", one, two)), Model.SC);

    assertThat(check.faults()).isEmpty();
    assertThat(check.isUndecided()).as("%s", check.verdicts()).isFalse();
    assertThat(Fixtures.outcomes(check)).containsExactlyInAnyOrder(outcomes.split(" ", -1));
  }

  @Test
  void aFaultThatNeedsALongTimeoutToEndEarlyIsAWarning() {
    Path file = test("false", "r.r1 = latch.await(1, TimeUnit.SECONDS);", "latch.countDown();");

    assertThat(explore(file, "short").exits(0).out())
        .containsIgnoringCase("warning")
        .contains("--timeouts any");
    assertThat(explore(file, "any").exits(1).out()).contains("time out");
  }

  @Test
  void aLongTimeoutThatNothingElseCanEndGivesAViolation() {
    explore(test("false", "r.r1 = latch.await(1, TimeUnit.HOURS);", ""), "short").exits(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "synchronized (this) { notify(); } # wake up  ",
        "synchronized (this) { waiter.interrupt(); } # wake up, interrupted",
        "{} # time out"
      })
  void aTraceSaysHowAWaitEnded(String ending, String words) {
    Path file =
        test(
            "true",
            "synchronized (this) { waiter = Thread.currentThread(); wait(60_000); r.r1 = true; }",
            "while (waiter == null) {} " + ending);

    assertThat(explore(file, "short").exits(1).out()).contains(words);
  }

  @Test
  void aLoopOfNapsThatNothingEndsIsAHang() {
    Path file = test("-", "while (stamp == 0) Thread.sleep(5_000);", "");

    assertThat(Fixtures.explore(Fixtures.subject(file), Model.SC).faults())
        .anyMatch(fault -> fault.claim() == Claim.PROGRESS);
  }
}
