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
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag(Tags.SLOW)
class RandomnessTest {
  @TempDir Path folder;

  private Check explore(String lock, String unlock, Model model) {
    return Fixtures.explore(
        Fixtures.subject(
            Fixtures.classWith(
                folder,
                "Lucky",
                "final Random random = new Random(); final AtomicBoolean held = new"
                    + " AtomicBoolean(); public void lock() throws Exception { "
                    + lock
                    + " } public void unlock() { "
                    + unlock
                    + " }")),
        model);
  }

  private static List<Difference> metBy(Check check) {
    return requireNonNull(check.search()).encounters().stream().map(Encounter::difference).toList();
  }

  private Check run(String main) {
    return Fixtures.explore(
        Fixtures.subject(
            Fixtures.classWith(
                folder,
                "Main",
                "public static void main(String[] args) throws Exception {" + main + "}")),
        Model.SC);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "random.nextInt(limit)",
        "ThreadLocalRandom.current().nextLong(1, limit)",
        "new SplittableRandom().nextInt(limit)",
        "(long) (Math.random() * limit)"
      })
  void aLockWithRandomBackOffIsJudgedByItsAccesses(String delay) {
    String lock =
        "for (int limit = 2; held.getAndSet(true); limit = Math.min(64, 2 * limit)) Thread.sleep("
            + delay
            + ");";

    Check correct = explore(lock, "held.set(false);", Model.ARM);
    assertThat(correct.verdicts()).allMatch(verdict -> verdict.evidence() == Evidence.IMPOSSIBLE);
    assertThat(metBy(correct)).contains(Difference.WIDE_RANDOM_RANGES);
    assertThat(explore(lock, "held.setOpaque(false);", Model.ARM).faults())
        .extracting(Verdict::claim)
        .containsExactly(Claim.EXCLUSION);
    assertThat(explore(lock, "", Model.ARM).faults())
        .extracting(Verdict::claim)
        .containsExactly(Claim.PROGRESS);
  }

  @ParameterizedTest
  @EnumSource(Model.class)
  void aLoopThatNeedsBadLuckForEverIsNoLivelock(Model model) {
    assertThat(
            explore(
                    "while (random.nextBoolean() || held.getAndSet(true)) {}",
                    "held.set(false);",
                    model)
                .verdicts())
        .allMatch(verdict -> verdict.evidence() == Evidence.IMPOSSIBLE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "random.nextInt(100) == 50",
        "random.nextInt(1, 1000) == 117",
        "random.nextInt() % 10 == 3",
        "(random.nextLong() & 7) == 5",
        "(int) (random.nextDouble() * 6) == 2"
      })
  void aLoopThatOnlyAMiddleValueEndsIsNoLivelock(String lucky) {
    assertThat(
            explore(
                    "while (!(" + lucky + ") || held.getAndSet(true)) {}",
                    "held.set(false);",
                    Model.SC)
                .verdicts())
        .allMatch(verdict -> verdict.evidence() == Evidence.IMPOSSIBLE);
  }

  @Test
  void aLoopThatNoValueEndsIsALivelock() {
    Check check = explore("while (random.nextInt(100) != 100) {}", "", Model.SC);

    assertThat(check.faults()).extracting(Verdict::claim).containsExactly(Claim.PROGRESS);
    assertThat(metBy(check)).doesNotContain(Difference.WIDE_RANDOM_RANGES);
  }

  @Test
  void aConstructorCanDrawUntilItsNumbersDiffer() {
    Path lock =
        Fixtures.classWith(
            folder,
            "Salted",
            """
            final AtomicBoolean held = new AtomicBoolean();
            public Salted() {
              Random random = new Random();
              int one = random.nextInt(50);
              int two = one;
              while (two == one || two == 49) two = random.nextInt(50);
            }
            public void lock() { while (held.getAndSet(true)) {} }
            public void unlock() { held.set(false); }
            """);

    assertThat(Fixtures.explore(Fixtures.subject(lock), Model.SC).verdicts())
        .allMatch(verdict -> verdict.evidence() == Evidence.IMPOSSIBLE);
  }

  @Test
  void aFaultBehindOneDrawIsFound() {
    assertThat(
            explore(
                    "while (random.nextInt(10) != 7 && held.getAndSet(true)) {}",
                    "held.set(false);",
                    Model.SC)
                .faults())
        .extracting(Verdict::claim)
        .containsExactly(Claim.EXCLUSION);
  }

  @Test
  void aLockThatBacksOffByASeededGeneratorStillGetsAnAnswer() {
    String lock =
        "var dice = new Random(1); while (held.getAndSet(true)) Thread.sleep(dice.nextInt(3));";

    Check correct = explore(lock, "held.set(false);", Model.ARM);
    assertThat(correct.verdicts()).allMatch(verdict -> verdict.evidence() == Evidence.IMPOSSIBLE);
    assertThat(metBy(correct)).contains(Difference.LONGEST_PAUSES);
    assertThat(explore(lock, "held.setOpaque(false);", Model.ARM).faults())
        .extracting(Verdict::claim)
        .containsExactly(Claim.EXCLUSION);
    assertThat(explore(lock, "", Model.ARM).faults())
        .extracting(Verdict::claim)
        .containsExactly(Claim.PROGRESS);
  }

  @Test
  void aSeededLoopThatBranchesOnItsNumbersPassesButProvesNoHang() {
    String lock =
        "var dice = new Random(1); while (held.getAndSet(true)) if (dice.nextInt(3) == 0)"
            + " Thread.yield();";

    Check correct = explore(lock, "held.set(false);", Model.SC);
    assertThat(correct.verdicts()).allMatch(verdict -> verdict.evidence() == Evidence.IMPOSSIBLE);
    assertThat(metBy(correct)).contains(Difference.RANDOM_SEED_IGNORED);
    assertThat(explore(lock, "", Model.SC).isUndecided()).isTrue();
  }

  @Test
  void aSpinLoopThatPrintsNewObjectsEnds() {
    Check check =
        run(
            """
            AtomicBoolean done = new AtomicBoolean();
            new Thread(() -> done.set(true)).start();
            while (!done.get()) System.out.println(new Object());
            assert new Error().getStackTrace().length == 1;
            """);

    assertThat(check.isUndecided()).isFalse();
    assertThat(check.faults()).isEmpty();
    assertThat(metBy(check)).contains(Difference.REUSED_HASHES);
  }

  @Test
  void aLoopThatCountsItsTurnsKeepsItsSeed() {
    Check check =
        run(
            """
            AtomicInteger sum = new AtomicInteger();
            Thread other = new Thread(sum::get);
            other.start();
            Random dice = new Random(3);
            for (int turn = 0; turn < 200; turn++) sum.addAndGet(dice.nextInt(6));
            assert sum.get() == %d;
            """
                .formatted(new Random(3).ints(200, 0, 6).sum()));

    assertThat(check.isUndecided()).isFalse();
    assertThat(check.faults()).isEmpty();
    assertThat(metBy(check)).doesNotContain(Difference.RANDOM_SEED_IGNORED);
  }

  @Test
  void uuidsOfManyThreadsNeverRepeat() {
    Check check =
        run(
            """
            Set<UUID> ids = new TreeSet<>();
            for (int started = 0; started < 18; started++) {
              Thread maker = new Thread(() -> ids.addAll(List.of(UUID.randomUUID(), UUID.randomUUID())));
              maker.start();
              maker.join();
            }
            assert ids.size() == 36;
            """);

    assertThat(check.isUndecided()).isFalse();
    assertThat(check.faults()).isEmpty();
  }

  @Test
  void aSeededGeneratorGivesItsRealNumbers() {
    String lock = "while (new Random(7).nextInt(1000) != %d && held.getAndSet(true)) {}";
    int first = new Random(7).nextInt(1000);

    assertThat(explore(lock.formatted(first + 1), "held.set(false);", Model.SC).verdicts())
        .allMatch(verdict -> verdict.evidence() == Evidence.IMPOSSIBLE);
    assertThat(explore(lock.formatted(first), "held.set(false);", Model.SC).faults())
        .extracting(Verdict::claim)
        .containsExactly(Claim.EXCLUSION);
  }
}
