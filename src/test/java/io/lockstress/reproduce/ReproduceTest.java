package io.lockstress.reproduce;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Model;
import io.lockstress.results.ResultsFile;
import io.lockstress.results.TextFiles;
import io.lockstress.results.Verdict;
import io.lockstress.subject.Subject;
import io.lockstress.targets.Targets;
import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag(Tags.HARDWARE)
class ReproduceTest {
  @TempDir Path folder;

  @Test
  void aModelsTraceIsReplayedAndAChangedSourceIsNoticed() {
    Path file =
        Fixtures.classWith(
            folder,
            "Mine",
            "volatile boolean held; void lock() { while (held) {} held = true; } void unlock() {"
                + " held = false; }");
    Cli.run("explore", file, "--model", "sc", "--out", folder.resolve("run")).exits(1);
    assertThat(
            Cli.run("reproduce", folder.resolve("run"), "--out", folder.resolve("again"))
                .exits(1)
                .out())
        .contains("read held = false", "Reproduced.")
        .doesNotContain("differs");
    Fixtures.classWith(folder, "Mine", Fixtures.CORRECT_LOCK);
    assertThat(
            Cli.run("reproduce", folder.resolve("run"), "--out", folder.resolve("again"))
                .exits(3)
                .out())
        .contains("The source differs", "Not reproduced");
  }

  @Test
  void aSampledFindingRunsWithItsStoredFlagsOnAnotherMachine() throws IOException {
    Cli.run(
            "run",
            "lock-two",
            "--mode",
            "volatile",
            "--jit",
            "c1",
            "--no-explore",
            "--budget",
            "60s",
            "--out",
            folder)
        .exits(0);
    Path file = folder.resolve(ResultsFile.NAME);
    Files.writeString(
        file,
        Files.readString(file)
            .replaceFirst("\"cores\":\\d+", "\"cores\":999")
            .replace("-Xmx640m", "-Xmx333m"));
    assertThat(Cli.run("reproduce", folder, "--out", folder.resolve("again")).exits(0).out())
        .contains("The machine differs", "Reproduced.");
    assertThat(Fixtures.stored(folder.resolve("again")).checks().get(0).sampling().flags())
        .contains("-Xmx333m", "-XX:TieredStopAtLevel=1");

    Files.writeString(file, Files.readString(file).replace("-Xmx333m", "-javaagent:agent.jar"));
    Cli.run("reproduce", folder, "--out", folder.resolve("again")).refuses("-javaagent");
  }

  /** The export is a plain jcstress test, so Lockstress can take it as one. */
  @ParameterizedTest
  @CsvSource({
    "peterson, acq-rel",
    "mcs, opaque",
    "counter, as-written",
    "two-thread-queue-two-producers, as-written",
    "litmus-store-buffering, opaque"
  })
  void anExportStandsAloneAndStillShowsTheFault(String id, String mode) throws IOException {
    Cli.run("explore", id, "--mode", mode, "--model", "arm", "--out", folder.resolve("run"))
        .exits(0);
    assertThat(exploreExport().faults()).isNotEmpty();
  }

  @Test
  void anExportedQueueStillSaysEmptyByThrowing() throws IOException {
    Path file =
        Fixtures.classWith(
            folder,
            "Stack",
            "static class FullException extends Exception {} final int[] items = new int[9]; int"
                + " size; synchronized void enq(int item) throws FullException { items[size++] ="
                + " item; } synchronized int deq() { if (size == 0) throw new"
                + " NoSuchElementException(); return items[--size]; }");
    Cli.run("explore", file, "--threads", 2, "--model", "sc", "--out", folder.resolve("run"))
        .exits(1);
    assertThat(exploreExport().faults())
        .extracting(Verdict::claim)
        .contains(Claim.OUTCOMES)
        .doesNotContain(Claim.NO_EXCEPTION);
  }

  private Check exploreExport() throws IOException {
    Cli.run("reproduce", folder.resolve("run"), "--export", folder.resolve("bug")).exits(0);
    try (Stream<Path> files = Files.walk(folder.resolve("bug"))) {
      assertThat(files.filter(Files::isRegularFile))
          .allSatisfy(
              file -> assertThat(file).content(UTF_8).doesNotContainIgnoringCase("lockstress"));
    }
    Subject test =
        new Targets(List.of(), true)
            .resolve(folder.resolve("bug/src").toString()).stream()
                .filter(
                    subject ->
                        subject.scenarios(List.of(2)).get(0).isHandWritten()
                            && readme().contains("'" + subject.id() + "'"))
                .findFirst()
                .orElseThrow();
    return Fixtures.explore(test, Model.ARM);
  }

  private String readme() {
    return TextFiles.read(folder.resolve("bug/README.md"), 1);
  }
}
