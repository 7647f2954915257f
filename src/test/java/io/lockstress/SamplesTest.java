package io.lockstress;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.Model;
import io.lockstress.stress.Jvm;
import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Files as users bring them, against the exit codes in their folder's README. */
@Tag(Tags.HARDWARE)
class SamplesTest {
  @TestFactory
  Stream<DynamicTest> eachGivesItsExitCodes(@TempDir Path out) throws IOException {
    Path samples = Fixtures.external("lockstress.samples");
    List<MatchResult> rows =
        Pattern.compile("(?m)^\\| (\\w+\\.java) \\| (\\d) \\| (\\d) \\| (\\d) \\| (\\d) \\|")
            .matcher(Files.readString(samples.resolve("README.md")))
            .results()
            .toList();
    assertThat(rows).isNotEmpty();
    return rows.stream()
        .map(
            row ->
                DynamicTest.dynamicTest(
                    row.group(1),
                    () -> {
                      Path file = samples.resolve(row.group(1));
                      for (Model model : List.of(Model.SC, Model.TSO, Model.ARM)) {
                        Cli.run("explore", file, "--model", model, "--out", out)
                            .exits(
                                Integer.parseInt(
                                    row.group(3 + List.of(Model.values()).indexOf(model))));
                      }
                      if (Jvm.host().architecture().equals("x86-64")) {
                        boolean fails = row.group(2).equals("1");
                        Cli.run(
                                "run",
                                file,
                                "--budget",
                                fails ? "90s" : "4s",
                                "--fail-fast",
                                "--no-explore",
                                "--out",
                                out)
                            .exits(fails ? 1 : 0);
                      }
                      if (row.group(5).equals("1")) {
                        Cli.run("advise", file, "--out", out).exits(0);
                        Cli.run("explore", out.resolve("advised"), "--out", out.resolve("again"))
                            .exits(0);
                      }
                    }));
  }
}
