package io.lockstress.explore;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.history.Size;
import io.lockstress.results.Check;
import io.lockstress.results.Model;
import io.lockstress.rewrite.Program;
import io.lockstress.subject.Subject;
import io.lockstress.subject.Usage;
import io.lockstress.targets.Targets;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import io.lockstress.vm.Reduction;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the search of an object's calls to the search with no reduction, on seeded classes. */
@Tag(Tags.SLOW)
class CallReductionsTest {
  private static final int CLASSES = Integer.getInteger("lockstress.objects", 8);
  private static final String FIELDS =
      "final AtomicInteger x = new AtomicInteger(), y = new AtomicInteger(); int plain; volatile"
          + " int[] box = {0};";

  /** Each is one atomic action. A dollar sign stands for either number. */
  private static final List<String> ACTIONS =
      List.of(
          "r += $.get();",
          "r += $.getAcquire();",
          "r += $.getOpaque();",
          "$.set(1 - r);",
          "$.setRelease(1);",
          "$.setOpaque(2);",
          "r += $.getAndSet(1);",
          "if (!$.compareAndSet(0, 2)) r++;",
          "r += plain;",
          "plain = 1;",
          "box = new int[] {r + 1};",
          "r += box[0];",
          "if (r > 0) return 7;",
          "while ($.get() == 2) {}",
          "if ($.get() == 1) throw new IllegalStateException();");

  @TempDir Path folder;

  private static String method(SplittableRandom random, String name) {
    String body =
        Stream.generate(
                () ->
                    ACTIONS
                        .get(random.nextInt(ACTIONS.size()))
                        .replace("$", random.nextBoolean() ? "x" : "y"))
            .limit(1 + random.nextInt(3))
            .collect(joining(" "));
    return " public "
        + (random.nextInt(3) == 0 ? "synchronized " : "")
        + "int "
        + name
        + "() { int r = 0; "
        + body
        + " return r; }";
  }

  @Test
  void givesTheVerdictsOfTheWholeSearch() {
    for (int seed = 0; seed < CLASSES; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Fixtures.classWith(
          folder,
          "Made" + seed,
          FIELDS
              + method(random, "a")
              + method(random, "b")
              + (seed >= 8 ? method(random, "c") : ""));
    }
    Set<Boolean> verdicts = new HashSet<>();
    Usage asObject = new Usage(Usage.OBJECT, List.of(), List.of(), "");
    for (Subject subject : new Targets(List.of(), false, asObject).resolve(folder.toString())) {
      Program program = Program.of(Fixtures.experiment(subject, "as-written", 2), false);
      // The whole search of three calls is slow, so the weak models take turns at it.
      Model turn =
          List.of(Model.values())
              .get(Math.floorMod(subject.id().hashCode(), Model.values().length));
      for (Model model : Model.values()) {
        for (Size size :
            List.of(new Size(2, 2, 0), new Size(3, 3, 1))
                .subList(0, model == Model.SC || model == turn ? 2 : 1)) {
          Request request =
              Request.of(model, 0, Duration.ofMinutes(2), Request.Goal.EVERY_CLAIM)
                  .only(List.of(size));
          Check reduced = Explorer.explore(program, request);
          Check whole =
              Explorer.explore(
                  program,
                  Behaviours.UNREDUCED.apply(request).without(Set.of(Reduction.CONSTANT_RESULTS)));
          assertThat(List.of(reduced, whole)).noneMatch(Check::isUndecided);
          assertThat(reduced.faults().isEmpty())
              .as(
                  "%s, %s: %s%n%s%n%s",
                  model, size, subject.sources(), reduced.verdicts(), whole.verdicts())
              .isEqualTo(whole.faults().isEmpty());
          verdicts.add(whole.faults().isEmpty());
        }
      }
    }
    assertThat(verdicts).hasSize(2);
  }
}
