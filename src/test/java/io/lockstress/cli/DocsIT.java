package io.lockstress.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.TextFiles;
import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs each command that the docs show, in order. One that ends in {@code # exits N} must do so.
 */
@DisabledOnOs(OS.WINDOWS)
class DocsIT {
  private static final Pattern COMMAND =
      Pattern.compile("(?m)^scripts/(lockstress|nightly|remote) (.*?) *(?:# exits (\\d).*)?$");

  @TestFactory
  Stream<DynamicTest> everyCommandWorks(@TempDir Path folder) throws Exception {
    Files.createDirectories(folder.resolve("results"));
    Shell.finish(Shell.command(Path.of("."), "cp", "-R", "docs", folder)).exits(0);
    Shell.finish(
            Shell.command(Path.of("."), "cp", "-R", "results/reference", folder.resolve("results")))
        .exits(0);
    List<MatchResult> commands = new ArrayList<>();
    try (Stream<Path> pages = Files.list(Path.of("docs"))) {
      Stream.concat(Stream.of(Path.of("README.md")), pages.sorted())
          .filter(page -> page.toString().endsWith(".md"))
          .forEach(
              page -> commands.addAll(COMMAND.matcher(TextFiles.read(page, 1)).results().toList()));
    }
    assertThat(commands).hasSizeGreaterThan(10);
    return commands.stream()
        .map(
            command ->
                DynamicTest.dynamicTest(
                    command.group(),
                    () -> {
                      String line =
                          (command.group(1).equals("lockstress") ? "" : command.group(1) + " ")
                              + command.group(2);
                      if (line.contains("--asm")) {
                        Fixtures.disassembler();
                      }
                      Cli done =
                          Shell.finish(
                                  Shell.jar(folder, (Object[]) shortened(line).split(" +", -1)))
                              .exits(
                                  command.group(3) == null
                                      ? 0
                                      : Integer.parseInt(command.group(3)));
                      if (line.equals("tour")) {
                        assertThat(done.out().lines()).hasSizeLessThanOrEqualTo(80);
                        assertThat(done.out())
                            .contains(
                                "\nflaky ",
                                "\ntree-peterson ",
                                "\nl-exclusion ",
                                "counter ",
                                "\ntwo-thread-queue ");
                      }
                    }));
  }

  /**
   * The nightly job gets one small subject. A remote run, which has its own test, is only parsed.
   */
  private static String shortened(String line) {
    if (line.startsWith("nightly")) {
      return line.replaceFirst("--budget \\S+", "counter --mode volatile --jit c2 --budget 60s");
    }
    return line.startsWith("remote") ? line.replaceFirst(" ", " --help ") : line;
  }
}
