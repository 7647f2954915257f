package io.lockstress.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.Check;
import io.lockstress.results.Model;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Mode;
import io.lockstress.subject.Scenario;
import io.lockstress.subject.Subject;
import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Read-write locks, barriers and locks that can be tried: each broken, and each correct. */
class KindsTest {
  private static final Path CASES = Path.of("src/test/resources/cases/objects");

  @TempDir Path folder;

  /** The scenarios that have a fault, each with its claim. */
  private static List<String> faultsOf(Object target, Model model, int threads) {
    Subject subject = Fixtures.subject(target);
    List<Check> checks =
        subject.scenarios(List.of(threads)).stream()
            .filter(scenario -> !scenario.isSolitary())
            .map(
                scenario ->
                    Fixtures.explore(new Experiment(subject, scenario, Mode.AS_WRITTEN), model))
            .toList();
    assertThat(checks).noneMatch(Check::isUndecided);
    return checks.stream()
        .flatMap(
            check -> check.faults().stream().map(fault -> check.scenario() + ": " + fault.claim()))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "GreedyReadersLock, SC, one writer: exclusion",
    "PairOfLocks, SC, one writer: exclusion",
    "PhaseBarrier, ARM,",
    "TwoArgumentSemaphore, SC,"
  })
  void givesEachCaseItsVerdict(String name, Model model, @Nullable String fault) {
    assertThat(faultsOf(CASES.resolve(name + ".java"), model, 2))
        .isEqualTo(Stream.ofNullable(fault).toList());
  }

  @Test
  void aReaderCountMustBeKeptAtomically() {
    String lock =
        "final Semaphore room = new Semaphore(1); int readers; public %1$s void startRead() throws"
            + " Exception { if (readers++ == 0) room.acquire(); } public synchronized void"
            + " endRead() { if (--readers == 0) room.release(); } public void startWrite() throws"
            + " Exception { room.acquire(); } public void endWrite() { room.release(); }";
    assertThat(faultsOf(Fixtures.classWith(folder, "Racy", lock.formatted("")), Model.SC, 3))
        .isNotEmpty();
    assertThat(
            faultsOf(
                Fixtures.classWith(folder, "Sound", lock.formatted("synchronized")), Model.SC, 3))
        .isEmpty();
  }

  @Test
  void anOptimisticReadMustBeFencedBeforeItIsValidated() {
    String lock =
        "final AtomicLong version = new AtomicLong(2); public long writeLock() { for (;;) { long v"
            + " = version.get(); if (v %% 2 == 0 && version.compareAndSet(v, v + 1)) {"
            + " VarHandle.storeStoreFence(); return v; } } } public void unlockWrite(long stamp) {"
            + " version.set(stamp + 2); } public long readLock() { return writeLock(); } public"
            + " void unlockRead(long stamp) { unlockWrite(stamp); } public long tryOptimisticRead()"
            + " { return version.get() & ~1; } public boolean validate(long stamp) { %s return"
            + " version.get() == stamp; }";
    Path unfenced = Fixtures.classWith(folder, "Unfenced", lock.formatted(""));
    assertThat(faultsOf(unfenced, Model.TSO, 2)).isEmpty();
    assertThat(faultsOf(unfenced, Model.ARM, 2)).containsExactly("optimistic reads: exclusion");
    assertThat(
            faultsOf(
                Fixtures.classWith(folder, "Fenced", lock.formatted("VarHandle.acquireFence();")),
                Model.ARM,
                2))
        .isEmpty();
  }

  @Test
  void theJdksReadWriteLocksAreRecognised() {
    assertThat(Fixtures.subject("java.util.concurrent.locks.ReentrantReadWriteLock").kind())
        .isInstanceOf(ReadWriteLock.class);
    assertThat(Fixtures.subject("java.util.concurrent.locks.StampedLock").scenarios(List.of(2)))
        .extracting(Scenario::name)
        .containsExactly("one writer", "optimistic reads");
  }

  @Test
  void tryingIsPartOfALocksClaims() {
    String sound = "public boolean tryLock() { return !held.getAndSet(true); }";
    String racy =
        "public boolean tryLock() { if (held.get()) return false; held.set(true); return true; }";
    String leaky =
        "public boolean tryLock(long time, TimeUnit unit) { long end = System.nanoTime() +"
            + " unit.toNanos(time); lock(); return System.nanoTime() < end; }";
    String stub = "public boolean tryLock() { throw new IllegalStateException(); }";
    Function<String, List<String>> with =
        more ->
            faultsOf(
                Fixtures.classWith(folder, "Tried", Fixtures.CORRECT_LOCK + more), Model.SC, 2);
    assertThat(with.apply(sound)).isEmpty();
    assertThat(with.apply(stub)).isEmpty();
    assertThat(with.apply(racy)).containsExactly("try: exclusion");
    assertThat(with.apply(leaky)).containsExactly("try for a time: progress");
  }

  @Test
  void aBarrierMustBeReusableAndItsExportRuns() {
    Path once =
        Fixtures.classWith(
            folder,
            "Once",
            "final int parties; final AtomicInteger come = new AtomicInteger(); public Once(int"
                + " parties) { this.parties = parties; } public void await() {"
                + " come.incrementAndGet(); while (come.get() < parties) {} }");
    assertThat(faultsOf(once, Model.SC, 2)).containsExactly("meet: keeps-step");
    assertThat(faultsOf("java.util.concurrent.CyclicBarrier", Model.SC, 2)).isEmpty();
    assertThat(Fixtures.subject("java.util.concurrent.CountDownLatch").kind())
        .isInstanceOf(AnyObject.class);

    Cli.run("explore", once, "--model", "sc", "--threads", "2", "--out", folder.resolve("out"))
        .exits(1);
    Cli.run("reproduce", folder.resolve("out"), "--export", folder.resolve("export")).exits(0);
    Path test = folder.resolve("export/src/main/java/repro/MeetTest.java");
    assertThat(
            Cli.run(
                    "run",
                    test,
                    "--fail-fast",
                    "--no-explore",
                    "--budget",
                    "1m",
                    "--out",
                    folder.resolve("again"))
                .exits(1)
                .out())
        .contains("PASSED_EARLY");
  }
}
