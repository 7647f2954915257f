package io.lockstress.stress;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.lockstress.results.Check;
import io.lockstress.results.Fault;
import io.lockstress.results.Frame;
import io.lockstress.results.OutcomeCount;
import io.lockstress.results.Thrown;
import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag(Tags.HARDWARE)
class SamplingTest {
  @TempDir Path folder;

  private Cli run(Path file, String budget) {
    return Cli.run(
        "run",
        file,
        "--budget",
        budget,
        "--threads",
        2,
        "--fail-fast",
        "--no-explore",
        "--out",
        folder.resolve("out"));
  }

  private Cli expectFault(Path file) {
    return Cli.run(
            "run",
            file,
            "--budget",
            "90s",
            "--fail-fast",
            "--no-explore",
            "--out",
            folder.resolve("out"))
        .exits(1);
  }

  @Test
  void aLockThatDoesNothingIsCaught() {
    assertThat(expectFault(Fixtures.classWith(folder, "Open", Fixtures.NO_LOCK)).out())
        .contains("exclusion VIOLATED");
  }

  @Test
  void aHangNamesItsLines() {
    Path file =
        Fixtures.classWith(
            folder,
            "Shut",
            "volatile boolean open;\n"
                + "public void lock() { while (!open) {} } public void unlock() {}");
    assertThat(expectFault(file).out())
        .contains("progress VIOLATED", "spins at lock (Shut.java:2)");
  }

  @Test
  void aBlockedThreadIsAHangToo() {
    Path file =
        Fixtures.classWith(
            folder,
            "Parked",
            "final Semaphore s = new Semaphore(1); public void lock() { s.acquireUninterruptibly();"
                + " } public void unlock() {}");
    assertThat(expectFault(file).out()).contains("waits at lock (Parked.java:1)");
  }

  @Test
  void anInitialiserThatNeedsTheLockOfAThreadThatNeedsItsClassIsAHang() {
    Path file =
        Fixtures.test(
            folder,
            "Held",
            "none",
            """
            static final Semaphore LOCKED = new Semaphore(0), BEGUN = new Semaphore(0);
            static class Late { static int v;
              static { BEGUN.release(); LOCKED.acquireUninterruptibly(); synchronized (LOCKED) { v = 1; } } }
            @Actor public void one(II_Result r) { r.r1 = Late.v; }
            @Actor public void two(II_Result r) {
              synchronized (LOCKED) { LOCKED.release(); BEGUN.acquireUninterruptibly(); r.r2 = Late.v; } }
            """);
    assertThat(expectFault(file).out())
        .containsPattern("two waits .*for class Held.Late, which one is initialising")
        .containsPattern("one waits .*for Semaphore, which two holds");
  }

  @Test
  void anExceptionKeepsItsWholeStackAndItsCauses() {
    expectFault(
        Fixtures.classWith(
            folder,
            "Deep",
            "void down(int n) { if (n > 0) down(n - 1); else Integer.parseInt(\"x y\"); }\n"
                + "public void lock() { try { down(900); } catch (RuntimeException e) { throw new"
                + " IllegalStateException(e); } } public void unlock() {}"));
    Fault fault =
        Fixtures.stored(folder.resolve("out")).checks().stream()
            .flatMap(check -> check.faults().stream())
            .findFirst()
            .orElseThrow()
            .fault();
    Thrown thrown = ((Fault.Threw) fault).exception();
    assertThat(thrown.source()).isEqualTo("Deep.java:2");
    assertThat(thrown.cause().description()).contains("NumberFormatException", "\"x y\"");
    assertThat(thrown.cause().stack()).extracting(Frame::method).contains("parseInt");
    assertThat(thrown.cause().stack()).filteredOn(Frame::users).hasSizeGreaterThan(900);
  }

  @Test
  void aSlowLockThatPrintsIsNoFault() {
    Path file =
        Fixtures.classWith(
            folder,
            "Slow",
            "final Lock l = new ReentrantLock(); public void lock() throws Exception { l.lock();"
                + " Thread.sleep(40); System.out.println(\"x\".repeat(9999)); } public void"
                + " unlock() { l.unlock(); }");
    assertThat(run(file, "12s").exits(0).out()).doesNotContain("xxx");
  }

  /** Peterson's lock, with thread ids from a static table as in the textbook. */
  private Path numberingThreads(String unlock) {
    return Fixtures.classWith(
        folder,
        "Numbered",
        "static final AtomicInteger NEXT = new AtomicInteger(); static final ThreadLocal<Integer>"
            + " ID = ThreadLocal.withInitial(NEXT::getAndIncrement); final AtomicIntegerArray flag"
            + " = new AtomicIntegerArray(2); volatile int victim; public void lock() { int me ="
            + " ID.get(); flag.set(me, 1); victim = me; while (flag.get(1 - me) == 1 && victim =="
            + " me) {} } public void unlock() { "
            + unlock
            + " }");
  }

  @Test
  void aStaticTableOfThreadIdsDoesNotRunOut() {
    run(numberingThreads("flag.set(ID.get(), 0);"), "6s").exits(0);
  }

  @ParameterizedTest
  @CsvSource({
    "'', spins at lock (Numbered.java:1)",
    "'throw new Error(\"mine\");', threw java.lang.Error: mine"
  })
  void lastingThreadsStillShowHangsAndExceptions(String unlock, String shown) {
    assertThat(expectFault(numberingThreads(unlock)).out()).contains(shown);
  }

  @Test
  void exitingHarmsOnlyItsOwnResult() {
    Fixtures.classWith(
        folder.resolve("two"),
        "A",
        "public void lock() { System.exit(0); } public void unlock() {}");
    Fixtures.classWith(folder.resolve("two"), "B", Fixtures.CORRECT_LOCK);
    assertThat(run(folder.resolve("two"), "10s").exits(3).out()).contains("System.exit");
    assertThat(Fixtures.stored(folder.resolve("out")).checks())
        .filteredOn(check -> check.subject().equals("B"))
        .isNotEmpty()
        .noneMatch(Check::isUndecided);
  }

  @Test
  void markupInAnExceptionStaysText() throws Exception {
    Path file =
        Fixtures.classWith(
            folder,
            "Loud",
            "public void lock() { throw new IllegalStateException(\"<script>]]>\\u001b[2J&\"); }"
                + " public void unlock() {}");
    assertThat(expectFault(file).out()).contains("no-exception VIOLATED").doesNotContain("\u001b");
    assertThat(folder.resolve("out/index.html"))
        .content(UTF_8)
        .contains("&lt;script&gt;")
        .doesNotContain("<script>");
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("out/junit.xml").toFile())
                .getElementsByTagName("failure")
                .item(0)
                .getTextContent())
        .contains("<script>]]>", "no-exception VIOLATED");
    assertThat(folder.resolve("out/junit.xml"))
        .content(UTF_8)
        .containsPattern("<testsuite [^>]*time=\"\\d+\\.\\d{3}\"");
  }

  /** This holds what Lockstress assumes of the runners that jcstress generates. */
  @Test
  void generatedRunnersCountEverySampleUnderItsOutcome() {
    Path file =
        Fixtures.source(
            folder,
            "Outer",
            """
            class Outer {
              enum Mine { SEEN }
              @State static class Shared { int a, b, c; }
              @JCStressTest @Outcome(id = "SEEN, 6", expect = Expect.ACCEPTABLE_INTERESTING, desc = "All three")
              static class Nested {
                @Actor void one(Shared s) { s.a = 1; }
                @Actor void two(Shared s) { s.b = 2; }
                @Actor void three(Shared s) { s.c = 3; }
                @Arbiter void sum(Shared s, LL_Result r) { r.r1 = Mine.SEEN; r.r2 = s.a + s.b + s.c; }
              }
            }\
            """);
    Cli.run("run", file, "--budget", "6s", "--no-explore", "--out", folder.resolve("out")).exits(0);
    Check check = Fixtures.stored(folder.resolve("out")).checks().get(0);
    assertThat(check.subject()).isEqualTo("Outer.Nested");
    assertThat(check.samples()).isPositive();
    assertThat(check.outcomes())
        .containsExactly(
            new OutcomeCount(
                "SEEN, 6", OutcomeCount.Grade.INTERESTING, "All three", check.samples()));
  }

  @ParameterizedTest
  @CsvSource({"false, 90s, 1", "true, 4s, 0"})
  void terminationModeTellsStaleFromTerminated(boolean signals, String budget, int code) {
    Path file =
        Fixtures.source(
            folder,
            "Stop",
            "@JCStressTest(org.openjdk.jcstress.annotations.Mode.Termination) @State @Outcome(id ="
                + " \"TERMINATED\", expect = Expect.ACCEPTABLE) public class Stop { volatile"
                + " boolean stop; @Actor public void spin() { while (!stop) {} } @Signal public"
                + " void signal() { stop = "
                + signals
                + "; } }");
    run(file, budget).exits(code);
    assertThat(Fixtures.outcomes(Fixtures.stored(folder.resolve("out")).checks().get(0)))
        .containsExactly(signals ? "TERMINATED" : "STALE");
  }

  @Test
  void rewrittenAccessesOfEveryTypeStillComputeTheSame() {
    Path file =
        Fixtures.source(
            folder,
            "Mixed",
            """
            @JCStressTest @State @Outcome(id = "31", expect = Expect.ACCEPTABLE) public class Mixed {
              static class Base { protected long wide; static double shared; }
              private final Base base = new Base() {};
              private volatile String text = "";
              boolean[] flags = new boolean[1]; byte[] bytes = new byte[1]; long[][] grid = new long[1][1]; String[] names = {"abcd"};
              final AtomicLong atomic = new AtomicLong();
              @Actor public void only(J_Result r) {
                flags[0] = true; bytes[0] += 2; grid[0][0] = base.wide += 8; text = names[0]; Base.shared = 0; atomic.lazySet(16);
                r.r1 = (flags[0] ? 1 : 0) + bytes[0] + text.length() + grid[0][0] + atomic.get() + (long) Base.shared;
              }
            }\
            """);
    Cli.run("run", file, "--mode", "all", "--budget", "8s", "--out", folder.resolve("out"))
        .exits(0);
    assertThat(Fixtures.stored(folder.resolve("out")).checks())
        .allSatisfy(check -> assertThat(Fixtures.outcomes(check)).isSubsetOf("31"))
        .filteredOn(check -> check.samples() > 0)
        .hasSize(5);
  }

  @Test
  void everyInstalledJvmGetsAColumn() {
    List<Jvm> jvms = Jvm.installed(notice -> {});
    assumeTrue(jvms.size() > 1, "needs a second JDK");
    Cli.run(
            "run",
            "counter",
            "--mode",
            "volatile",
            "--jvm",
            jvms.get(0).home(),
            "--jvm",
            jvms.get(1).home(),
            "--jit",
            "c1,c2-stress",
            "--budget",
            "40s",
            "--no-explore",
            "--out",
            folder)
        .exits(0);
    assertThat(folder.resolve("index.html"))
        .content(UTF_8)
        .contains(
            jvms.get(0).platform(Jit.C1).label(), jvms.get(1).platform(Jit.C2_STRESS).label());
  }
}
