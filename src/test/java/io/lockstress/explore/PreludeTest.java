package io.lockstress.explore;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.explore.harness.Starts;
import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Difference;
import io.lockstress.results.Encounter;
import io.lockstress.results.Model;
import io.lockstress.results.Verdict;
import io.lockstress.rewrite.Program;
import io.lockstress.targets.Targets;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import io.lockstress.vm.Reduction;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A program's start runs once, and every search goes on from all that it has left. */
@Tag(Tags.SLOW)
class PreludeTest {
  /** In a body, race() loses an update or not, and gives 1 or 2. */
  private static final String PROGRAM =
      """
      static int hits;
      static class Broken { static int value = 1 / hits; }
      static class Starter { static int value; static { try { value = race(); } catch (Exception e) {} } }
      static class Hit implements Runnable { public void run() { hits++; } }
      static int race() throws Exception {
        Thread other = new Thread(new Hit()); other.start(); hits++; other.join(); return hits;
      }
      static int body() throws Exception { %s }
      public static void main(String[] words) throws Exception {
        long sum = 0;
        for (int turn = 0; turn < 30_000; turn++) sum += turn;
        System.exit(body());
      }
      """;

  private static final Request REQUEST =
      Request.of(Model.SC, 0, Duration.ofMinutes(5), Request.Goal.FIRST_FAULT);

  @TempDir Path folder;

  private Program programWith(String members) {
    List<Path> junit =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(Path::of)
            .filter(jar -> jar.toString().matches(".*(junit|opentest4j|apiguardian).*\\.jar"))
            .toList();
    Path file = Fixtures.classWith(folder, "Started", members);
    return Program.of(
        Fixtures.experiment(
            new Targets(junit, false).resolve(file.toString()).get(0), "as-written", 2),
        false);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "synchronized (Hit.class) { return race() + (Thread.holdsLock(Hit.class) ? 10 : 0); }",
        "var lock = new ReentrantLock(); lock.lock(); return race() + 10 * lock.getHoldCount();",
        "try { Broken.value++; } catch (Error e) {} int r = race(); try { return Broken.value; }"
            + " catch (NoClassDefFoundError e) { return r; }",
        "return Starter.value;",
        "String s = new String(\"ab\").intern(); int r = race(); return s == \"ab\" ? r : 0;",
        "IntSupplier p = (IntSupplier) java.lang.reflect.Proxy.newProxyInstance("
            + "Hit.class.getClassLoader(), new Class<?>[] {IntSupplier.class}, (x, m, a) -> hits);"
            + " p.getAsInt(); race(); return p.getAsInt();",
        "VarHandle h = MethodHandles.lookup().findStaticVarHandle(Started.class, \"hits\","
            + " int.class); race(); return (int) h.getVolatile();",
        "var file = java.nio.file.Files.createTempFile(\"a\", \"b\"); try (var out ="
            + " java.nio.file.Files.newOutputStream(file)) { out.write(1); out.write(race()); }"
            + " return java.nio.file.Files.readAllBytes(file)[1];",
        "return 10 * new Random().nextInt(3) + race();",
        "var flag = new AtomicBoolean(); return (flag.weakCompareAndSetPlain(false, true) ? 10 : 0)"
            + " + race();"
      })
  void aProgramHasTheBehavioursThatItHasWithoutIt(String body) {
    Program program = programWith(PROGRAM.formatted(body));

    assertThat(Behaviours.of(body, program, Model.TSO, Behaviours.REDUCED))
        .hasSizeGreaterThan(1)
        .isEqualTo(
            Behaviours.of(
                body,
                program,
                Model.TSO,
                usual -> usual.searchOnly().without(Set.of(Reduction.PRELUDE))));
  }

  @Test
  void aLaterSearchHasNothingOfItLeftToRun() {
    Program program = programWith(PROGRAM.formatted("assert race() == 2; return 0;"));
    Starts starts = new Starts();
    Explorer.explore(program, REQUEST.sharing(starts));
    int runs = starts.count();

    Check weak =
        Explorer.explore(program, REQUEST.forSearch(Model.JAVA, REQUEST.budget()).sharing(starts));

    assertThat(weak.hasViolation()).isTrue();
    assertThat(starts.count()).isEqualTo(runs).isOne();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "new Thread(() -> {}).start();", "x = new Random().nextInt(2);"})
  void aTestsHeavyConstructorIsSharedToo(String rest) {
    Path file =
        Fixtures.test(
            folder,
            "Heavy",
            "0, 0",
            """
            final int[] flags = new int[2];
            int x;
            public Heavy() { long sum = 0; for (int turn = 0; turn < 50_000; turn++) sum += turn; %s }
            @Actor public void one(II_Result r) { flags[0] = 1; r.r1 = flags[1] + 10 * x; }
            @Actor public void two(II_Result r) { flags[1] = 1; r.r2 = flags[0]; }
            """
                .formatted(rest));
    Program program =
        Program.of(Fixtures.experiment(Fixtures.subject(file), "as-written", 2), false);
    Starts starts = new Starts();

    assertThat(Explorer.explore(program, REQUEST.sharing(starts)).hasViolation()).isFalse();
    int runs = starts.count();
    Request weak = REQUEST.forSearch(Model.TSO, REQUEST.budget()).sharing(starts);
    assertThat(String.valueOf(Explorer.explore(program, weak).faults().get(0).trace()))
        .contains("flags[1]");
    assertThat(starts.count()).isEqualTo(runs).isPositive();
    assertThat(Behaviours.of(rest, program, Model.TSO, Behaviours.REDUCED))
        .isEqualTo(
            Behaviours.of(
                rest,
                program,
                Model.TSO,
                usual -> usual.searchOnly().without(Set.of(Reduction.PRELUDE))));
  }

  @Test
  void junitsLauncherRunsATestAndItsFaultIsReplayed() {
    Program program =
        programWith(
            """
            static class Racy {
              int hits;
              @org.junit.jupiter.api.Test void counts() throws Exception {
                Thread other = new Thread(() -> hits++); other.start(); hits++; other.join();
                org.junit.jupiter.api.Assertions.assertEquals(2, hits);
              }
            }
            public static void main(String[] words) throws Throwable {
              var listener = new org.junit.platform.launcher.listeners.SummaryGeneratingListener();
              org.junit.platform.launcher.core.LauncherFactory.create().execute(
                  org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder.request()
                      .filters(org.junit.platform.launcher.EngineFilter.includeEngines("junit-jupiter"))
                      .selectors(org.junit.platform.engine.discovery.DiscoverySelectors.selectClass(Racy.class))
                      .build(),
                  listener);
              for (var failure : listener.getSummary().getFailures()) throw failure.getException();
            }
            """);
    Starts starts = new Starts();
    Check check = Explorer.explore(program, REQUEST.sharing(starts));
    Verdict found = check.verdict(Claim.NO_EXCEPTION).orElseThrow();
    assertThat(String.valueOf(found.fault()))
        .as("%s", found)
        .contains("expected: <2> but was: <1>");

    Replay replay = Replay.parse(requireNonNull(found.trace()).replay());
    Check again = Explorer.explore(program, REQUEST.replaying(replay).sharing(starts));

    assertThat(again.faults()).extracting(Verdict::trace).contains(found.trace());
    assertThat(requireNonNull(check.search()).encounters())
        .extracting(Encounter::difference)
        .contains(Difference.FIXED_START);
  }
}
