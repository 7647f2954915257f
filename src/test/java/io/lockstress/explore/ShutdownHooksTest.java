package io.lockstress.explore;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Model;
import io.lockstress.results.Verdict;
import io.lockstress.testing.Fixtures;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShutdownHooksTest {
  @TempDir Path folder;

  private Check explore(String main, Model model) {
    return Fixtures.explore(
        Fixtures.subject(
            Fixtures.classWith(
                folder,
                "Hooked",
                """
                static final Runtime JVM = Runtime.getRuntime();
                static int count;
                static Thread hook(Callable<?> body) {
                  Thread hook = new Thread(() -> {
                    try { body.call(); } catch (Exception e) { throw new AssertionError(e); }
                  });
                  JVM.addShutdownHook(hook);
                  return hook;
                }
                static Object fail() { throw new AssertionError("it ran"); }
                static Object require(boolean holds) { return holds ? "" : fail(); }
                public static void main(String[] args) throws Exception { %s }
                """
                    .formatted(main))),
        model);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hook(Hooked::fail);",
        "hook(Hooked::fail); System.exit(0);",
        "hook(Hooked::fail); new Thread(() -> JVM.exit(0)).start(); Thread.currentThread().join();",
        "hook(() -> require(++count == count)); hook(() -> count++);",
        "new Thread(() -> count++).start(); hook(() -> require(count == 1)); System.exit(0);"
      })
  void hooksRunAtTheEndAndAtExitBesideOtherThreads(String main) {
    assertThat(explore(main, Model.SC).faults())
        .extracting(Verdict::claim)
        .contains(Claim.NO_EXCEPTION);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hook(Hooked::fail); JVM.halt(0);",
        "require(JVM.removeShutdownHook(hook(Hooked::fail)));",
        "hook(() -> require(count == 1)); new Thread(() -> count++).start();",
        "Thread main = Thread.currentThread(); hook(() -> { main.join(); return 0; });",
        "hook(() -> { JVM.halt(0); return fail(); });",
        "hook(() -> { try { hook(() -> 0); } catch (IllegalStateException e) { return 0; } return"
            + " fail(); });"
      })
  void hooksKeepToTheirContract(String main) {
    Check check = explore(main, Model.SC);

    assertThat(check.isUndecided()).as("%s", check.verdicts()).isFalse();
    assertThat(check.faults()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Thread main = Thread.currentThread(); hook(() -> { main.join(); return 0; });"
            + " JVM.exit(0);",
        "hook(() -> { JVM.exit(0); return 0; }); JVM.exit(0);"
      })
  void aHookThatWaitsForTheExitHangs(String main) {
    assertThat(explore(main, Model.SC).faults())
        .extracting(Verdict::claim)
        .containsExactly(Claim.PROGRESS);
  }

  @Test
  void aHookSeesWhatEveryThreadThatKeptTheJvmAliveDid() {
    Check check =
        explore(
            "hook(() -> require(count == 2)); count++; new Thread(() -> count++).start();",
            Model.JAVA);

    assertThat(check.isUndecided()).as("%s", check.verdicts()).isFalse();
    assertThat(check.faults()).isEmpty();
  }

  @Test
  void theHookOfLoggingCostsNoStates() {
    String race = "new Thread(() -> count++).start(); count++;";
    Check logs = explore("java.util.logging.LogManager.getLogManager();" + race, Model.SC);

    assertThat(requireNonNull(logs.search()).states())
        .isEqualTo(requireNonNull(explore(race, Model.SC).search()).states());
  }
}
