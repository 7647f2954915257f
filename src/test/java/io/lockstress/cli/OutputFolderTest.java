package io.lockstress.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.report.OutputFolder;
import io.lockstress.results.AtomicFiles;
import io.lockstress.results.Check;
import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nothing in the folder of results is lost, and nothing about it hides a verdict. */
class OutputFolderTest {
  @TempDir Path out;
  @TempDir Path sources;

  private Cli explore(Object target) {
    return Cli.run("explore", target, "--model", "sc", "--out", out);
  }

  @Test
  void aSecondCommandIsRefusedUntilTheFirstEnds() {
    try (OutputFolder first = OutputFolder.create(out, notice -> {})) {
      first.write("results.json", "so far");
      explore("lock-one").refuses("Another Lockstress command", out.toString());
      Cli.run("report", "results/reference", "--out", out.resolve("../" + out.getFileName()))
          .refuses("Another Lockstress command");
      assertThat(out.resolve("results.json")).hasContent("so far");
    }
    assertThat(explore("lock-one").exits(0).err()).isEmpty();
    assertThat(out.resolve("earlier/run/results.json")).hasContent("so far");
  }

  @Test
  void aUsersFileMovesOnlyIfItIsInTheWayAndThenByName() {
    for (String name : new String[] {"index.html", "summary.md", "diagrams/mine.dot"}) {
      AtomicFiles.write(out.resolve(name), "mine");
    }
    assertThat(explore("lock-one").exits(0).err().lines())
        .singleElement()
        .asString()
        .contains("Moved index.html to " + out.resolve("earlier/run"));
    assertThat(out.resolve("earlier/run/index.html")).hasContent("mine");

    AtomicFiles.write(out.resolve("junit.xml"), "edited");
    assertThat(explore("lock-one").exits(0).err()).contains("junit.xml").doesNotContain("index");
    assertThat(out.resolve("earlier/run-2/junit.xml")).hasContent("edited");
    assertThat(out.resolve("earlier/run-2/index.html")).content(UTF_8).contains("lock-one");
    assertThat(out.resolve("summary.md")).hasContent("mine");
    assertThat(out.resolve("diagrams/mine.dot")).hasContent("mine");
  }

  @Test
  void theRunOfAReleaseWithNoLedgerMovesWhole() throws IOException {
    explore("lock-one").exits(0);
    Files.delete(out.resolve(".lockstress-files"));
    assertThat(explore("peterson").exits(0).err()).contains("diagrams, index.html, junit.xml");
    assertThat(Fixtures.stored(out.resolve("earlier/run")).checks())
        .extracting(Check::subject)
        .containsOnly("lock-one");
  }

  @Test
  void aFileThatCannotBeWrittenHidesNoVerdict() throws IOException {
    Path open = Fixtures.classWith(sources, "Open", Fixtures.NO_LOCK);
    // The draft's name is taken, so each write of the results fails.
    Files.createDirectories(out.resolve(".results.json.part/taken"));
    Cli broken = explore(open).exits(1);
    assertThat(broken.out()).contains("Open is broken").doesNotContain("reproduce");
    assertThat(broken.err()).contains("Cannot write " + out.resolve("results.json"));
    assertThat(explore("peterson").exits(2).out()).contains("peterson");
  }
}
