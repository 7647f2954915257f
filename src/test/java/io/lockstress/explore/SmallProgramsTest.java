package io.lockstress.explore;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Model;
import io.lockstress.results.Verdict;
import io.lockstress.rewrite.Program;
import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Small programs, each with what Java allows it to do. One begins with a line {@code == name |
 * models | result}, which its members follow, and then the body of its main method.
 */
@Tag(Tags.SLOW)
class SmallProgramsTest {
  private static final Path PROGRAMS = Path.of("src/test/resources/programs");
  private static final String HELPERS =
      """
      interface Task { void run() throws Exception; }
      static Thread go(Task task) {
        Thread thread = new Thread(() -> {
          try { task.run(); } catch (Exception e) { throw new IllegalStateException(e); }
        });
        thread.start();
        return thread;
      }
      static void nap(long millis) {
        try { Thread.sleep(millis); } catch (InterruptedException e) { throw new AssertionError(e); }
      }
      """;

  record Case(String name, String models, String result, String members) {
    static Case parse(String text) {
      String[] parts = text.split("\n", 2);
      String[] head = parts[0].split(" \\| ", -1);
      return new Case(
          head[0],
          head[1],
          head[2].split(" ", -1)[0],
          parts[1].replace("main:", "public static void main(String[] words) throws Exception {"));
    }

    List<Claim> violated() {
      return switch (result) {
        case "throws" -> List.of(Claim.NO_EXCEPTION);
        case "hangs" -> List.of(Claim.PROGRESS);
        default -> List.of();
      };
    }

    @Override
    public String toString() {
      return name;
    }
  }

  @TempDir Path folder;

  static List<Case> cases() throws IOException {
    List<Case> cases = new ArrayList<>();
    try (Stream<Path> files = Files.list(PROGRAMS)) {
      for (Path file : files.sorted().toList()) {
        Stream.of(Files.readString(file).split("(?m)^== ", -1))
            .skip(1)
            .forEach(text -> cases.add(Case.parse(text)));
      }
    }
    return cases;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void getsItsRightVerdict(Case program) {
    Path file = Fixtures.classWith(folder, "Main", HELPERS + program.members + "}");
    Path out = folder.resolve("out");

    Cli.run("explore", file, "--model", program.models, "--budget", "2m", "--out", out)
        .exits(program.result.equals("passes") ? 0 : 1);

    List<Claim> violated = new ArrayList<>();
    for (Check check : Fixtures.stored(out).checks()) {
      check.faults().stream().filter(check::violates).map(Verdict::claim).forEach(violated::add);
    }
    assertThat(violated).containsExactlyElementsOf(program.violated());
  }

  /** These programs are so small that their search ends before any sample is taken. */
  @ParameterizedTest
  @MethodSource("cases")
  void samplesAloneRaiseNoFalseAlarm(Case small) {
    Path file = Fixtures.classWith(folder, "Main", HELPERS + small.members + "}");
    Program program =
        Program.of(Fixtures.experiment(Fixtures.subject(file), "as-written", 1), false);
    Model model = Model.valueOf(small.models.replaceAll(".*,", "").toUpperCase(Locale.ROOT));
    Request request =
        Request.of(model, 0, Duration.ofMinutes(2), Request.Goal.FIRST_FAULT)
            .with(
                Request.Sampling.USUAL.withSchedules(
                    Integer.getInteger("lockstress.schedules", 20)));

    try (Sampler sampler = new Sampler(program, request, new Limits(request.budget()))) {
      sampler.keepUp(1_000_000, false);

      assertThat(sampler.obstacle()).isEmpty();
      assertThat(sampler.faults()).extracting(Verdict::claim).isSubsetOf(small.violated());
      assertThat(sampler.hasEnough() || !small.violated().isEmpty())
          .as("whole executions")
          .isTrue();
    }
  }
}
