package io.lockstress.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.jobs.Budget;
import io.lockstress.results.Run;
import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Shell;
import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
class ProcessIT {
  private static final Object[] RUN = {
    "run", "tas", "ticket", "--mode", "volatile", "--no-explore", "--out", "out", "--budget"
  };

  @TempDir Path folder;

  private ProcessBuilder run(Object... more) {
    return Shell.jar(folder, Stream.concat(Stream.of(RUN), Stream.of(more)).toArray());
  }

  @Test
  void theJarRunsAnIdAndAUsersFileOutsideTheCheckout() throws Exception {
    Path jar = Files.copy(Shell.JAR, folder.resolve("copied.jar"));
    Fixtures.classWith(folder.resolve("my locks"), "Open", Fixtures.NO_LOCK);
    Cli result =
        Shell.finish(
                Shell.command(
                    folder,
                    Shell.JAVA,
                    "-jar",
                    jar,
                    "run",
                    "counter",
                    "my locks/Open.java",
                    "--mode",
                    "volatile",
                    "--budget",
                    "90s",
                    "--fail-fast"))
            .exits(1);
    assertThat(result.out())
        .contains("counter fails as it is meant to", "Open is broken")
        .doesNotContain("\r", "\u001b");
    assertThat(Path.of(result.out().replaceFirst("(?s).*Report: ", "").strip()))
        .isRegularFile()
        .startsWith(folder.resolve("results"));
  }

  @Test
  void aMissingDisassemblerIsNamedWithItsPackage() throws Exception {
    ProcessBuilder command =
        Shell.jar(
            folder,
            "reproduce",
            Path.of("results/reference").toAbsolutePath(),
            "peterson",
            "--asm");
    command.environment().put("PATH", folder.toString());

    assertThat(Shell.finish(command).exits(2).out())
        .contains("GNU objdump", "install the package binutils-");
  }

  @ParameterizedTest
  @ValueSource(strings = {"TERM", "KILL"})
  void aStoppedRunLeavesItsResultsAndNoJvmAndResumes(String signal) throws Exception {
    Process host = run("10m", "-v").start();
    BufferedReader output = host.inputReader(UTF_8);
    assertThat(output.lines().limit(2)).hasSize(2);
    Shell.finish(run("1s", "--resume")).refuses("Another Lockstress command is writing to out");
    List<ProcessHandle> forks = List.of();
    while (forks.isEmpty() && host.isAlive()) {
      forks = host.descendants().toList();
    }
    Shell.finish(Shell.command(folder, "sh", "-c", "kill -" + signal + " " + host.pid())).exits(0);
    host.waitFor();

    for (ProcessHandle fork : forks) {
      assertThat(ends(fork)).as("fork %s ends", fork.pid()).isTrue();
    }
    Run stopped = Fixtures.stored(folder.resolve("out"));
    assertThat(stopped.finished()).isFalse();
    assertThat(stopped.checks()).hasSizeGreaterThanOrEqualTo(2);
    assertThat(Files.exists(folder.resolve("out/index.html"))).isEqualTo(signal.equals("TERM"));

    Shell.finish(run("9s", "--resume")).exits(0);
    assertThat(Fixtures.stored(folder.resolve("out")).checks())
        .containsAll(stopped.checks())
        .hasSizeGreaterThanOrEqualTo(8);
  }

  /** An orphan that nobody reaps stays listed, but has no command any more. */
  private static boolean ends(ProcessHandle fork) throws InterruptedException {
    Budget patience = new Budget(Duration.ofMinutes(1));
    while (fork.info().command().isPresent() && !patience.isSpent()) {
      Thread.sleep(20);
    }
    return fork.info().command().isEmpty();
  }
}
