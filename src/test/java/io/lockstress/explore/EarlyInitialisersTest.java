package io.lockstress.explore;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.Check;
import io.lockstress.results.Difference;
import io.lockstress.results.Encounter;
import io.lockstress.results.Model;
import io.lockstress.results.Verdict;
import io.lockstress.rewrite.Program;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import io.lockstress.vm.Reduction;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Running an initialiser ahead changes nothing in a program, and is said elsewhere. */
@Tag(Tags.SLOW)
class EarlyInitialisersTest {
  private static final Duration TIME = Duration.ofMinutes(1);

  /** In a statement, v is its result, and # is the number of a class. */
  private static final List<String> STATEMENTS =
      List.of(
          "v += 1;",
          "v += shared;",
          "shared = v + 1;",
          "v += C#.v;",
          "v += C#.v;",
          "v += C#.BOX[0];",
          "C#.BOX[0] = 2;",
          "new C#();",
          "synchronized (LOCK) { v += C#.v; }",
          "v += Thread.currentThread().getName().length();",
          "v += 2 / (shared - 1);");

  @TempDir Path folder;

  private static String statements(SplittableRandom random, int most) {
    return IntStream.range(0, 1 + random.nextInt(most))
        .mapToObj(
            unused ->
                STATEMENTS
                    .get(random.nextInt(STATEMENTS.size()))
                    .replace("#", String.valueOf(random.nextInt(3))))
        .collect(joining(" "));
  }

  /** Its exit status has what both threads have seen. */
  private static String draw(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder code =
        new StringBuilder("static int shared, seen; static final Object LOCK = new Object();");
    for (int type = 0; type < 3; type++) {
      code.append(
          "static class C%d %s { static int v; static final int[] BOX = {1}; static { %s } }"
              .formatted(
                  type,
                  type > 0 && random.nextInt(4) == 0 ? "extends C0" : "",
                  statements(random, 2)));
    }
    String work =
        "static int %s() { int v = 0; try { %s } catch (Throwable e) { v += 50; } return v; }";
    return code
        + work.formatted("one", statements(random, 2) + " v += C1.v;")
        + work.formatted("two", "v += C" + random.nextInt(3) + ".v; " + statements(random, 2))
        + "public static void main(String[] words) throws Exception { Thread other = new Thread(()"
        + " -> seen = two()); other.start(); int v = one(); other.join(); System.exit(1000 * v +"
        + " seen); }";
  }

  private Program programOf(String members) {
    return Program.of(
        Fixtures.experiment(
            Fixtures.subject(Fixtures.classWith(folder, "Drawn", members)), "as-written", 2),
        false);
  }

  @Test
  void aProgramHasTheBehavioursThatItHasWithEveryClassLate() {
    int first = Integer.getInteger("lockstress.seed", 0);
    for (int seed = first; seed < first + Integer.getInteger("lockstress.programs", 20); seed++) {
      Program program = programOf(draw(seed));
      Model model = seed % 4 == 0 ? Model.TSO : Model.SC;

      assertThat(Behaviours.of(draw(seed), program, model, Behaviours.REDUCED))
          .as("seed %d: %s", seed, draw(seed))
          .isEqualTo(
              Behaviours.of(
                  draw(seed),
                  program,
                  model,
                  usual -> usual.searchOnly().without(Set.of(Reduction.EARLY_INITIALISERS))));
    }
  }

  @Test
  void aReplayKnowsWhichClassesWereLate() {
    Program program =
        programOf(
            "static int next; static class A { static int id = next++; } static class B { static"
                + " int id = next++; } public static void main(String[] words) { new Thread(() ->"
                + " new A()).start(); assert B.id != A.id; }");
    Request request = Request.of(Model.SC, 0, TIME, Request.Goal.FIRST_FAULT);
    Verdict found = Explorer.explore(program, request).faults().get(0);

    Check again =
        Explorer.explore(program, request.replaying(Replay.parse(found.trace().replay())));

    assertThat(again.faults()).extracting(Verdict::trace).containsExactly(found.trace());
  }

  @Test
  void aTestOfActorsSaysWhenAnInitialiserDependsOnThem() {
    assertThat(differencesWith("shared")).contains(Difference.EARLY_INITIALISATION);
    assertThat(differencesWith("\"x\".length()")).isEmpty();
  }

  private List<Difference> differencesWith(String value) {
    Path file =
        Fixtures.test(
            folder,
            "Actors",
            "-",
            "static int shared; static class H { static int v = "
                + value
                + "; } @Actor public void one() { shared = 1; } @Actor public void two(I_Result r)"
                + " { r.r1 = H.v; }");
    return Fixtures.explore(Fixtures.subject(file), Model.SC).search().encounters().stream()
        .map(Encounter::difference)
        .toList();
  }
}
