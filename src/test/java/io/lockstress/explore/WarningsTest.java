package io.lockstress.explore;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.testing.SmallProgram;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is only a warning, and what looks like it and is not. */
class WarningsTest {
  private static final String POLITE =
      """
      static final AtomicIntegerArray wants = new AtomicIntegerArray(2);
      static void nap() throws Exception { Thread.sleep(ThreadLocalRandom.current().nextInt(1, 3)); }
      static void spin() { for (int n = ThreadLocalRandom.current().nextInt(3); n > 0; n--) Thread.onSpinWait(); }
      static void enter(int me, Task pause) throws Exception {
        for (wants.set(me, 1); wants.get(1 - me) == 1; wants.set(me, 1)) { wants.set(me, 0); pause.run(); }
        wants.set(me, 0);
      }
      static void contend(Task pause) throws Exception { both(() -> enter(0, pause), () -> enter(1, pause)); }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          true # Executors.newFixedThreadPool(1).submit(() -> {}).get();
          true # Executors.newSingleThreadExecutor().execute(() -> {});
          true # new Timer();
          false # var p = Executors.newFixedThreadPool(1); p.execute(() -> {}); p.shutdown();
          false # var p = Executors.newFixedThreadPool(1); p.execute(() -> {}); Thread d = new Thread(p::shutdown); d.setDaemon(true); d.start();
          false # Executors.newFixedThreadPool(1).execute(() -> {}); System.exit(0);
          false # Executors.newFixedThreadPool(1);
          false # Executors.newCachedThreadPool().execute(() -> {});
          false # new Timer(true);
          false # new Timer().cancel();
          """)
  void anIdleThreadThatKeepsTheJvmAliveIsAWarning(boolean warns, String main) {
    String out = SmallProgram.explore(folder, "", main, "--model", "sc").exits(0).out();
    assertThat(out.contains("an idle thread keeps the JVM alive")).as(out).isEqualTo(warns);
  }

  @Test
  void theRunnerOfATestEndsItsJvm() {
    String test = "void leaks() { new Timer(); }";
    assertThat(
            SmallProgram.explore(folder, test, "", "--as", "program", "--methods", "leaks")
                .exits(0)
                .out())
        .startsWith("Demo has no fault");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          0 # contend(() -> nap());
          0 # contend(() -> spin());
          0 # both(() -> enter(0, () -> spin()), () -> enter(1, () -> {}));
          1 # contend(() -> {});
          1 # while (v == 0) nap();
          1 # twice(() -> { while (v == 0) { wants.set(0, 1); spin(); } });
          1 # contend(() -> spin()); contend(() -> {});
          1 # contend(() -> spin()); while (v == 0) spin();
          1 # go(() -> { while (v == 0) spin(); }); contend(() -> {}); v = 1;
          """)
  void aLivelockThatABackOffEndsIsAWarning(int exit, String main) {
    assertThat(SmallProgram.explore(folder, POLITE, main, "--model", "sc").exits(exit).out())
        .startsWith(
            exit == 0 ? "Demo has a warning: threads hang" : "Demo is broken: threads hang");
  }
}
