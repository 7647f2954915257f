package io.lockstress.explore;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.Model;
import io.lockstress.testing.Tags;
import io.lockstress.vm.Reduction;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds the models of blocking and waking to a real JVM, and the shortcuts and reductions to the
 * search without them. {@code scripts/check-models} runs it on many more seeds.
 */
@Tag(Tags.SLOW)
class GeneratedSyncTest {
  private static final int FIRST_SEED = Integer.getInteger("lockstress.seed", 0);
  private static final int COUNT = Integer.getInteger("lockstress.programs", 30);
  private static final int BATCH = 200;
  private static final int SAMPLES = 150;

  private static final List<SyncProgram> PROGRAMS = new ArrayList<>();

  private final List<String> mismatches = new ArrayList<>();
  private int compared;

  @BeforeAll
  static void draw(@TempDir Path folder) {
    for (int done = 0; done < COUNT; done += BATCH) {
      PROGRAMS.addAll(
          SyncProgram.draw(
              folder.resolve("b" + done), FIRST_SEED + done, Math.min(BATCH, COUNT - done)));
    }
  }

  @Test
  @Tag(Tags.HARDWARE)
  void aModelAllowsWhateverThisJvmShows() throws Exception {
    for (SyncProgram test : PROGRAMS) {
      Optional<Set<String>> allowed = Behaviours.ifSmall(test.program(), Model.SC, usual -> usual);
      if (allowed.isPresent()) {
        // Where a hang is allowed, taking a slow sample for one does no harm.
        Duration policy = Duration.ofMillis(allowed.get().contains(Behaviours.HANG) ? 30 : 20_000);
        Set<String> unexplained = new RealThreads(test.program()).sample(SAMPLES, policy);
        unexplained.removeAll(allowed.get());
        if (!unexplained.isEmpty()) {
          // Only this model has spurious wake-ups, which a JVM may show.
          unexplained.removeAll(Behaviours.of(test, test.program(), Model.JAVA, usual -> usual));
        }
        compare(test, "this JVM", unexplained, Set.of());
      }
    }
    conclude("this JVM");
  }

  @Test
  void shortcutsKeepTheBehaviours() {
    differ("the shortcuts", Behaviours.without(Reduction.Scope.RUNTIME));
  }

  @Test
  void reductionsKeepTheBehaviours() {
    differ("the reductions", Behaviours.UNREDUCED);
  }

  private void differ(String what, UnaryOperator<Request> without) {
    for (SyncProgram test : PROGRAMS) {
      // Spurious wake-ups are left out: a real queue can use up the one that an execution has.
      Model model = List.of(Model.SC, Model.SC, Model.TSO, Model.ARM).get(test.seed() % 4);
      Behaviours.ifSmall(test.program(), model, without)
          .ifPresent(
              real ->
                  compare(
                      test,
                      what + " under " + model,
                      Behaviours.of(test, test.program(), model, Behaviours.REDUCED),
                      real));
    }
    conclude(what);
  }

  private void compare(SyncProgram test, String what, Set<String> found, Set<String> wanted) {
    compared++;
    if (!found.equals(wanted)) {
      mismatches.add(
          String.format(
              "%nOnly with %s: %s. Only without: %s. In %s",
              what, minus(found, wanted), minus(wanted, found), test));
    }
  }

  private static Set<String> minus(Set<String> all, Set<String> some) {
    Set<String> rest = new TreeSet<>(all);
    rest.removeAll(some);
    return rest;
  }

  private void conclude(String what) {
    assertThat(mismatches).isEmpty();
    Behaviours.requireCount(what, compared, COUNT, 50);
  }
}
