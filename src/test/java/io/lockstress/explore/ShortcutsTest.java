package io.lockstress.explore;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Difference;
import io.lockstress.results.Encounter;
import io.lockstress.results.Evidence;
import io.lockstress.results.Model;
import io.lockstress.results.Verdict;
import io.lockstress.subject.Subject;
import io.lockstress.testing.Fixtures;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each shortcut must decide a correct subject, and keep the faults of a broken one. */
class ShortcutsTest {
  private static final String FIELDS =
      "final ReentrantLock guard = new ReentrantLock(); final Condition free ="
          + " guard.newCondition(); final AtomicBoolean flag = new AtomicBoolean(); boolean held;"
          + " volatile Thread waiter; ";
  private static final String HAND_BACK =
      "guard.lock(); held = false; free.signal(); guard.unlock();";

  @TempDir Path folder;

  private void assertFault(
      String lock, String unlock, int threads, Model model, @Nullable Claim fault) {
    Subject subject =
        Fixtures.subject(
            Fixtures.classWith(
                folder,
                "Case",
                FIELDS
                    + "public void lock() throws Exception { "
                    + lock
                    + " } public void unlock() { "
                    + unlock
                    + " }"));
    Check check = Fixtures.explore(Fixtures.experiment(subject, "as-written", threads), model);
    if (fault == null) {
      assertThat(check.verdicts()).allMatch(verdict -> verdict.evidence() == Evidence.IMPOSSIBLE);
    } else {
      assertThat(check.faults()).extracting(Verdict::claim).contains(fault);
    }
  }

  @ParameterizedTest
  @CsvSource({"while, 3, JAVA,", "if, 3, SC, EXCLUSION"})
  void aWaitOnAConditionNeedsItsLoop(
      String keyword, int threads, Model model, @Nullable Claim fault) {
    assertFault(
        "guard.lock(); " + keyword + " (held) free.await(); held = true; guard.unlock();",
        HAND_BACK,
        threads,
        model,
        fault);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "while (!guard.tryLock()) {} # guard.unlock(); #",
        "while (!guard.tryLock(1, TimeUnit.SECONDS)) {} # guard.unlock(); #",
        "guard.lock(); guard.tryLock(); guard.unlock(); # if (guard.getHoldCount() == 1)"
            + " guard.unlock(); #",
        "synchronized (guard) { guard.lock(); } # guard.unlock(); #",
        "guard.tryLock(); # if (guard.isHeldByCurrentThread()) guard.unlock(); # EXCLUSION",
        "while (guard.isLocked()) {} # {} # EXCLUSION",
        "guard.lock(); guard.lock(); # guard.unlock(); # PROGRESS",
        "guard.lock(); while (held) free.await(); held = true; guard.unlock(); # guard.lock(); held"
            + " = false; guard.unlock(); # PROGRESS",
        "guard.lock(); # guard.unlock(); free.signal(); # NO_EXCEPTION"
      })
  void aReentrantLockBehavesAsItself(String lock, String unlock, @Nullable Claim fault) {
    assertFault(lock, unlock, 3, Model.ARM, fault);
  }

  @ParameterizedTest
  @CsvSource({"12,", "11, PROGRESS", "13, NO_EXCEPTION"})
  void manyHoldsAreCountedOnceTheyAreReleased(int releases, @Nullable Claim fault) {
    assertFault(
        "for (int i = 0; i < 12; i++) guard.lock();",
        "for (int i = 0; i < " + releases + "; i++) guard.unlock();",
        2,
        Model.SC,
        fault);
  }

  @Test
  void aSubclassOfALockThatLooksAtNoWaiterNeedsNoQueue() {
    Path file = Fixtures.source(folder, "Mine", "public class Mine extends ReentrantLock {}");
    Check check =
        Fixtures.explore(Fixtures.experiment(Fixtures.subject(file), "as-written", 3), Model.ARM);

    assertThat(check.verdicts()).allMatch(verdict -> verdict.evidence() == Evidence.IMPOSSIBLE);
    assertThat(requireNonNull(check.search()).encounters())
        .extracting(Encounter::difference)
        .contains(Difference.UNQUEUED_WAITERS);
  }

  @ParameterizedTest
  @CsvSource({"getQueuedThreads().size(), 0 1", "getOwner() == null ? 0 : 1, 1"})
  void oneThatLooksGetsTheRealQueue(String look, String outcomes) {
    Path file =
        Fixtures.test(
            folder,
            "Sub",
            "-",
"""
static class Open extends ReentrantLock { int waiters() { return %s; } }
final Open open = new Open();
@Actor public void one(I_Result r) { open.lock(); r.r1 = open.waiters(); open.unlock(); }
@Actor public void two() { open.lock(); open.unlock(); }
"""
                .formatted(look));
    Check check = Fixtures.explore(Fixtures.subject(file), Model.SC);

    assertThat(Fixtures.outcomes(check)).containsExactlyInAnyOrder(outcomes.split(" ", -1));
    assertThat(requireNonNull(check.search()).encounters())
        .extracting(Encounter::difference)
        .doesNotContain(Difference.UNQUEUED_WAITERS);
  }

  @Test
  void aStateDiagramWithdrawsNothingFromTheSearch() {
    String actor =
        "() throws Exception { if (fair.offer(1, 1, TimeUnit.MILLISECONDS)) fair.take(); }";
    Path file =
        Fixtures.test(
            folder,
            "Fair",
            "-",
            "final BlockingQueue<Integer> fair = new ArrayBlockingQueue<>(1, true); void use"
                + actor
                + "@Actor public void one(I_Result r) { try { use(); } catch (Exception e) { r.r1 ="
                + " 1; } }@Actor public void two(I_Result r) { try { use(); } catch (Exception e) {"
                + " r.r1 = 2; } }");

    assertThat(Fixtures.explore(Fixtures.subject(file), Model.SC).search().encounters())
        .extracting(Encounter::difference)
        .containsExactly(Difference.UNQUEUED_WAITERS);
  }

  @Test
  void aConditionWakesItsOldestWaiter() {
    String waiter =
        "(I_Result r) { guard.lock(); int place = ++waiting; free.awaitUninterruptibly(); r.r1 = 10"
            + " * r.r1 + place; guard.unlock(); } ";
    Path file =
        Fixtures.test(
            folder,
            "Order",
            "21",
            FIELDS
                + "volatile int waiting; @Actor public void one"
                + waiter
                + "@Actor public void two"
                + waiter
                + "@Actor public void wake(I_Result r) { while (waiting < 2) {} guard.lock();"
                + " free.signal(); guard.unlock(); for (int woken = 0; woken == 0; guard.unlock())"
                + " { guard.lock(); woken = r.r1; if (woken != 0) free.signalAll(); } }");
    assertThat(Fixtures.outcomes(Fixtures.explore(Fixtures.subject(file), Model.SC)))
        .containsExactly("12");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "if (spins > 100) Thread.yield(); #",
        "if (spins < 9) Thread.onSpinWait(); else if (spins % 64 != 0) Thread.yield(); else"
            + " LockSupport.parkNanos(1L << Math.min(spins, 20)); #",
        "if (spins > 30) return; # EXCLUSION",
        "if (spins > 30) LockSupport.park(); # PROGRESS",
        "Thread.yield(); flag.set(1 / (spins - 30) < 2); # NO_EXCEPTION"
      })
  void aSpinCounterIsIgnoredOnlyIfItDecidesNothing(String body, @Nullable Claim fault) {
    assertFault(
        "for (int spins = 0; flag.getAndSet(true); spins++) { " + body + " }",
        "flag.set(false);",
        2,
        Model.ARM,
        fault);
  }

  @Test
  void aCollectionThatNeverGrowsIsDecided() {
    Path file =
        Fixtures.classWith(
            folder,
            "Deq",
            "final Queue<Object> items = new ArrayDeque<>(); synchronized boolean offer(Object"
                + " item) { return items.add(item); } synchronized Object poll() { return"
                + " items.poll(); }");
    assertThat(Fixtures.explore(Fixtures.subject(file), Model.ARM).verdicts())
        .allMatch(verdict -> verdict.evidence() == Evidence.IMPOSSIBLE);
  }

  @Test
  void aCopyStillPassesABranch() {
    Path file =
        Fixtures.test(
            folder,
            "Copy",
            "-",
            "final int[] data = new int[9]; final AtomicBoolean ready = new AtomicBoolean(); @Actor"
                + " public void write() { data[0] = 1; ready.set(true); } @Actor public void"
                + " read(I_Result r) { r.r1 = ready.getOpaque() ? data.clone()[0] : -1; }");
    assertThat(Fixtures.outcomes(Fixtures.explore(Fixtures.subject(file), Model.ARM)))
        .containsExactlyInAnyOrder("-1", "0", "1");
  }

  @Test
  void aNapThatCanSwallowAPermitIsNotIdle() {
    assertFault(
        "for (int spins = 0; flag.getAndSet(true); spins++) { waiter = Thread.currentThread(); if"
            + " (!flag.get()) continue; if (spins > 0) LockSupport.parkNanos(1);"
            + " LockSupport.park();  }",
        "flag.set(false); LockSupport.unpark(waiter);",
        2,
        Model.SC,
        Claim.PROGRESS);
  }
}
