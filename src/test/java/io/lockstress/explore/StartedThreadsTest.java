package io.lockstress.explore;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.report.Wording;
import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Model;
import io.lockstress.results.Verdict;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag(Tags.SLOW)
class StartedThreadsTest {
  @TempDir Path folder;

  private Check explore(Model model, String setUp, String actor, String arbiter) {
    Path file =
        Fixtures.test(
            folder,
            "Starts",
            "-",
            """
            int x, y; Thread t; ExecutorService pool;
            final CountDownLatch latch = new CountDownLatch(1);
            static Thread go(Runnable task) { Thread t = new Thread(task); t.start(); return t; }
            public Starts() { %s }
            @Actor public void one() { try { %s } catch (Exception e) { y = -1; } }
            @Arbiter public void last(II_Result r) {
              try { %s } catch (Exception e) { y = -1; }
              r.r1 = x; r.r2 = y;
            }
            """
                .formatted(setUp, actor, arbiter));
    return Fixtures.explore(Fixtures.subject(file), model);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "SC # {} # t = go(() -> x++); x++; t.join(); # {} # 1, 0|2, 0",
        "ARM # {} # x = 1; t = go(() -> x++); t.join(); y = x; # {} # 2, 2",
        "JAVA # {} # x = 1; t = go(() -> x++); t.join(); y = x; # {} # 2, 2",
        "SC # t = go(() -> x++); # x++; # t.join(); # 1, 0|2, 0",
        "SC # {} # go(() -> x = 1); # {} # 0, 0|1, 0",
        "ARM # {} # go(() -> { x = 1; latch.countDown(); }); # latch.await(); # 1, 0",
        "SC # {} # {} # t = go(() -> x = 1); t.join(); # 1, 0",
        "SC # {} # go(() -> go(() -> { x = 1; latch.countDown(); })); # latch.await(); # 1, 0",
        "SC # {} # t = go(() -> {}); t.start(); # {} # 0, -1",
        "SC # {} # t = go(() -> {}); x = t.isAlive() ? 1 : 0; t.join(); y = t.isAlive() ? 1 : 0; #"
            + " {} # 0, 0|1, 0",
        "SC # {} # t = go(() -> { try { latch.await(); } catch (InterruptedException e) { x = 1; }"
            + " }); t.interrupt(); t.join(); # {} # 1, 0",
        "SC # {} # t = new Thread(() -> { throw new IllegalStateException(); });"
            + " t.setUncaughtExceptionHandler((thread, e) -> x = 1); t.start(); t.join(); # {} # 1,"
            + " 0",
        "SC # pool = Executors.newSingleThreadExecutor(); # x = pool.submit(() -> 7).get(); # {} #"
            + " 7, 0"
      })
  void theyRunAsOnAJvm(Model model, String setUp, String actor, String arbiter, String outcomes) {
    Check check = explore(model, setUp, actor, arbiter);

    assertThat(check.faults()).isEmpty();
    assertThat(check.isUndecided()).as("%s", check.verdicts()).isFalse();
    assertThat(Fixtures.outcomes(check)).containsExactlyInAnyOrder(outcomes.split("\\|", -1));
  }

  @Test
  void theirAccessesAreReorderedToo() {
    String actor =
        "go(() -> { x = 1; y = 1; latch.countDown(); }); int b = y, a = x; latch.await(); x = a; y"
            + " = b;";

    assertThat(Fixtures.outcomes(explore(Model.SC, "", actor, ""))).doesNotContain("0, 1");
    assertThat(Fixtures.outcomes(explore(Model.ARM, "", actor, ""))).contains("0, 1");
  }

  @Test
  void anExceptionThatNothingHandlesIsAFault() {
    Check check =
        explore(Model.SC, "", "go(() -> { throw new IllegalStateException(); }).join();", "");

    assertThat(check.faults()).extracting(Verdict::claim).containsExactly(Claim.NO_EXCEPTION);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "go(() -> { while (true) LockSupport.park(); }).join(); # {}",
        "go(() -> {}); # latch.await();"
      })
  void waitingForOneInVainIsAHang(String actor, String arbiter) {
    assertThat(explore(Model.SC, "", actor, arbiter).faults())
        .singleElement()
        .satisfies(fault -> assertThat(fault.claim()).isNotEqualTo(Claim.NO_EXCEPTION));
  }

  @Test
  void tooManyAreRefusedByName() {
    Check check = explore(Model.SC, "", "for (int i = 0; i < 300; i++) go(() -> {}).join();", "");

    assertThat(check.isUndecided()).isTrue();
    assertThat(Wording.detail(check.verdicts().get(0))).contains("limit of 250 threads");
  }
}
