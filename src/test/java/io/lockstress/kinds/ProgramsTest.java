package io.lockstress.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What ends a program, and what counts as its fault, in both engines. */
@Tag(Tags.SLOW)
@Tag(Tags.HARDWARE)
class ProgramsTest {
  @TempDir Path folder;

  private Path program(String main) {
    return Fixtures.classWith(
        folder,
        "Demo",
        """
        static int x, runs;
        static volatile int v;
        static int[] box;
        static final List<Integer> list = new ArrayList<>();
        static final CountDownLatch never = new CountDownLatch(1);
        interface Task { void run() throws Exception; }
        static Thread go(boolean daemon, Task task) {
          Thread t = new Thread(() -> { try { task.run(); } catch (Exception e) { throw new IllegalStateException(e); } }, "helper");
          t.setDaemon(daemon);
          t.start();
          return t;
        }
        public static void main(String[] words) throws Exception { %s }
        """
            .formatted(main));
  }

  private Cli cli(Object... words) {
    return Cli.run(
        Stream.concat(Stream.of(words), Stream.of("--out", folder.resolve("out"))).toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
              1 # (helper) threw # go(false, () -> { assert v == 1; }); v = 1;
              1 # (helper) threw # go(true, () -> { assert v == 1; }); v = 1;
              1 # (helper) waits at Demo.java # go(false, never::await);
              0 # # go(true, never::await);
              0 # # go(true, () -> { while (true) v = 1 - v; });
              0 # # go(true, () -> { Thread.sleep(60_000); System.exit(1); });
              1 # exit 3 # go(false, () -> { Thread.sleep(60_000); System.exit(3); });
              0 # # go(false, never::await); System.exit(0);
              1 # exit 2 # go(false, () -> v = 2); System.exit(v);
              1 # repeats for ever # go(false, () -> v = 1); while (v != 2) {}
              0 # # go(false, () -> v = 1); while (v != 1) {}
              0 # # Thread main = Thread.currentThread(); go(false, () -> { main.join(); assert x == 1; }); x = 1;
              0 # # assert Executors.newFixedThreadPool(1).submit(() -> 7).get() == 7;
              0 # # assert Executors.newCachedThreadPool().submit(() -> 7).get() == 7;
              0 # # assert Executors.newFixedThreadPool(1, task -> new Thread(() -> task.run())).submit(() -> 7).get() == 7;
          1 # CountDownLatch.await # Executors.newFixedThreadPool(1).submit(() -> { never.await(); return 7; });
              1 # FutureTask.get # ExecutorService p = Executors.newFixedThreadPool(1); p.submit(() -> p.submit(() -> 1).get()).get();
              1 # exit 4 # Executors.newScheduledThreadPool(1).schedule(() -> System.exit(4), 1, TimeUnit.HOURS);
              1 # main threw # var f = CompletableFuture.runAsync(() -> v++); v++; f.join(); assert v == 2;
              1 # main threw # var f = ForkJoinPool.commonPool().submit(() -> v++); v++; f.join(); assert v == 2;
              0 # # Thread t = go(false, () -> System.out.println("a" + v)); System.err.printf("%d%n", 1); t.join();
              0 # # Thread t = go(false, never::await); assert Thread.activeCount() == 2; never.countDown(); t.join(); assert Thread.activeCount() == 1;
              1 # hang # Thread t = go(false, () -> {}); synchronized (t) { while (t.isAlive()) {} }
              0 # race on `Demo.box` # go(false, () -> box = new int[] {3}); int[] seen = box; if (seen != null) x = seen[0];
          0 # ArrayList is not thread-safe # list.add(1); go(false, () -> list.set(0, 2)); list.get(0);
              1 # main threw # for (int i = 0; i < 200; i++) go(false, never::await); assert false;
              1 # main threw # Thread t = go(false, () -> { for (int i = 0; i < 1000; i++) x++; }); for (int i = 0; i < 1000; i++) x++; t.join(); assert x == 2000;
          """)
  void isExploredToItsEnd(int exit, @Nullable String says, String main) {
    assertThat(cli("explore", program(main), "--model", "sc", "--budget", "2m").exits(exit).out())
        .contains(says == null ? "race-free is impossible" : says);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          0 # not observed # assert ++runs == 1; Executors.newFixedThreadPool(1).submit(() -> 7).get(); go(true, never::await);
          0 # not observed # go(false, () -> System.exit(0)).join();
          1 # exit 3 # Runtime.getRuntime().exit(3);
          1 # helper threw # go(false, () -> { Thread.sleep(20); assert false; });
          1 # helper waits at # go(false, never::await);
          """)
  void isSampledToItsEnd(int exit, String says, String main) {
    assertThat(
            cli(
                    "run",
                    program(main),
                    "--no-explore",
                    "--fail-fast",
                    "--budget",
                    exit == 0 ? "2s" : "1m")
                .exits(exit)
                .out())
        .contains(says);
  }

  @Test
  void anUnfinishedSearchSaysHowFarItGot() {
    Path endless = program("go(false, () -> { while (true) v++; }); x = v;");
    assertThat(cli("explore", endless, "--model", "sc", "--budget", "3s").exits(3).out())
        .containsPattern("ran out");
  }

  @Test
  void aReplayOfOtherCodeProvesNothing() {
    String first =
        cli("explore", program("go(false, () -> v = 1); assert v == 0;"), "--model", "sc")
            .exits(1)
            .out();
    String replay = first.replaceFirst("(?s).*Replay: (\\S+).*", "$1");
    assertThat(cli("explore", folder.resolve("Demo.java"), "--replay", replay).exits(1).out())
        .contains(replay);
    assertThat(
            cli("explore", program("go(false, () -> x = 1).join();"), "--replay", replay)
                .exits(3)
                .out())
        .contains("does not fit");
  }

  @Test
  void aShapeComesFirstUnlessAProgramIsAskedFor() {
    Path lock =
        Fixtures.classWith(
            folder,
            "Mutex",
            Fixtures.CORRECT_LOCK + " public static void main(String[] words) { assert false; }");
    Cli asLock = cli("explore", lock, "--model", "sc", "--threads", 2, "--rounds", 1).exits(0);
    assertThat(asLock.out() + asLock.err()).contains("--as program", "Mutex.main");
    cli("explore", lock, "--model", "sc", "--as", "program").exits(1);
    cli("reproduce", folder.resolve("out"), "--export", folder.resolve("export"))
        .refuses("whole program");
  }
}
