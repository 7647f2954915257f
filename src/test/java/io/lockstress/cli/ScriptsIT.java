package io.lockstress.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.AtomicFiles;
import io.lockstress.results.ShellWords;
import io.lockstress.testing.Cli;
import io.lockstress.testing.Shell;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * The scripts, in a copy of the checkout whose Maven only counts its calls and copies the built
 * jar.
 */
@DisabledOnOs(OS.WINDOWS)
class ScriptsIT {
  @TempDir Path folder;
  private Path checkout;

  @BeforeEach
  void copyCheckout() throws Exception {
    checkout = Files.createDirectories(folder.resolve("a checkout"));
    Shell.finish(
            Shell.command(
                Path.of("."), "cp", "-R", "scripts", "pom.xml", "tests-catalog", checkout))
        .exits(0);
    AtomicFiles.write(checkout.resolve("src/main/A.java"), "");
    AtomicFiles.write(
        folder.resolve("bin/mvn"),
        "#!/bin/sh\necho built >> builds\ncp "
            + ShellWords.quote(Shell.JAR.toString())
            + " target/\n");
    assertThat(folder.resolve("bin/mvn").toFile().setExecutable(true)).isTrue();
  }

  private Cli script(String name, Map<String, String> environment, Object... arguments)
      throws Exception {
    ProcessBuilder command =
        Shell.command(
            folder,
            Stream.concat(Stream.of(checkout.resolve("scripts/" + name)), Stream.of(arguments))
                .toArray());
    command
        .environment()
        .keySet()
        .removeIf(key -> key.startsWith("JAVA_HOME_") || key.startsWith("GITHUB_"));
    command
        .environment()
        .put("PATH", folder.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
    command.environment().putAll(environment);
    return Shell.finish(command);
  }

  @Test
  void theLauncherRebuildsOnlyWhenASourceHasChanged() throws Exception {
    assertThat(script("lockstress", Map.of(), "list", "jdk").exits(0).out())
        .contains("Building", "jdk-semaphore");
    assertThat(script("lockstress", Map.of(), "--version").exits(0).out())
        .doesNotContain("Building");
    Files.delete(checkout.resolve("src/main/A.java"));
    assertThat(script("lockstress", Map.of(), "--version").exits(0).out()).contains("Building");
  }

  @Test
  void theWorkflowsShardsMergeIntoAJobSummary() throws Exception {
    for (String shard : List.of("1/2", "2/2")) {
      script(
              "ci-shard",
              Map.of("JAVA_HOME_17_X64", System.getProperty("java.home")),
              shard,
              "60s",
              "shards/" + shard.charAt(0),
              "counter",
              "--mode",
              "volatile,opaque",
              "--jit",
              "c2")
          .exits(0);
    }
    script(
            "ci-merge",
            Map.of("GITHUB_STEP_SUMMARY", folder.resolve("summary").toString()),
            "shards",
            "report",
            "no-baseline")
        .exits(0);
    assertThat(folder.resolve("summary"))
        .content(UTF_8)
        .contains("Nothing needs attention", "in 2 runs");
  }

  @Test
  void theWorkflowCallsOnlyScriptsThatExist() throws IOException {
    List<String> called =
        Pattern.compile("scripts/[\\w-]+")
            .matcher(Files.readString(Path.of(".github/workflows/nightly.yml")))
            .results()
            .map(MatchResult::group)
            .toList();
    assertThat(called)
        .contains("scripts/ci-shard", "scripts/ci-merge")
        .allMatch(script -> Files.isExecutable(Path.of(script)));
  }
}
