package io.lockstress.explore;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.testing.SmallProgram;
import io.lockstress.testing.Tags;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is said of a program's fault must point to its cause. */
@Tag(Tags.SLOW)
class ProgramTracesTest {
  @TempDir Path folder;

  private String fault(String members, String main, String models) {
    return SmallProgram.explore(folder, members, main, "--model", models).exits(1).out();
  }

  @Test
  void aSpuriousWakeUpIsNotBlamedOnReorderingsThatNobodySaw() {
    assertThat(
            fault(
                "static Lock l = new ReentrantLock(true); static Condition c = l.newCondition();",
                """
                both(
                    () -> { l.lock(); try { if (x == 0) c.awaitUninterruptibly(); assert x == 1; } finally { l.unlock(); } },
                    () -> { l.lock(); x = 1; c.signal(); l.unlock(); });
                """,
                "java"))
        .contains("wake up spuriously")
        .doesNotContain("Reordering", "<early>", "advise");
  }

  @Test
  void aReorderingInsideTheJdkIsNamedIfAnotherThreadSawIt() {
    assertThat(
            fault(
                "static final Map.Entry<String, String> E = new AbstractMap.SimpleEntry<>(\"k\","
                    + " \"old\");",
                """
                both(
                    () -> { x = 1; E.setValue("new"); },
                    () -> { if (E.getValue().equals("new")) { java.lang.invoke.VarHandle.fullFence(); assert x == 1; } });
                """,
                "arm"))
        .containsPattern("Reordering: .*`E.value` was visible before");
  }

  @Test
  void anAccessThroughAMethodHandleIsShown() {
    assertThat(
            fault(
                "",
                """
                var set = java.lang.invoke.MethodHandles.lookup().findStaticSetter(Demo.class, "x", int.class);
                new Thread(() -> { try { set.invokeExact(7); } catch (Throwable e) {} }).start();
                assert x == 0;
                """,
                "sc"))
        .contains("write x = 7")
        .doesNotContain("unlock");
  }

  @Test
  void noAccessIsLateUnderSc() {
    assertThat(
            fault(
                "static final int[] from = {1, 2}, to = {0, 0};",
                """
                both(() -> { from[0] = 3; to[1] = 4; }, () -> System.arraycopy(from, 0, to, 0, 2));
                assert to[0] != 3;
                """,
                "sc"))
        .contains("to[0]")
        .doesNotContain("<late>");
  }

  @Test
  void startingTheHooksIsOneStep() {
    assertThat(
            fault(
                "static synchronized void quit() { System.exit(0); }",
                "Runtime.getRuntime().addShutdownHook(new Thread(Demo::quit)); quit();",
                "sc"))
        .contains("start thread 1", "in System.exit")
        .doesNotContain("Thread#");
  }

  @Test
  void aRaceUnderScDoesNotEarnPraiseForTheModelsThatPass() {
    assertThat(
            fault(
                "static long wide;",
                "both(() -> wide = -1, () -> wide = 1); assert wide * wide == 1;",
                "sc,java"))
        .contains("data race")
        .doesNotContain("no deadlock or livelock in the sc model.");
  }
}
