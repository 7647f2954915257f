package io.lockstress.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.AtomicFiles;
import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadInputTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "run petersen # Did you mean 'peterson'", "run Missing.java # No such file",
            "run a.b.C # --classpath", "run peterson --bogus # --bogus",
            "run peterson --mode weak # Unknown mode 'weak'",
        "run peterson --mode victor=plain # victim", "run peterson --budget soon # not a budget",
            "run peterson --budget 0s # not a budget", "run filter --threads 9 # from 2 to 4",
            "run peterson --threads 3 # written for 2",
        "run peterson --jit fast # Unknown JIT", "run peterson --jvm /no/such/jdk # No JVM at",
            "run peterson --shard 4/3 # does not exist",
            "explore peterson --model power # Unknown model",
            "explore peterson --rounds 0 # --rounds",
        "advise # one subject", "bench counter # not one", "report /no/such/run # No such file",
            "remote -- -oProxyCommand=x # not a host name"
      })
  void isRefusedWithItsCause(String command, String cause) {
    List<Object> words = new ArrayList<>(List.of(command.split(" ", -1)));
    words.addAll(1, List.of("--out", folder.resolve("out")));
    Cli.run(words.toArray()).refuses(cause);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aFileThatDoesNotCompileIsNamedWithItsLine() {
    Cli.run("run", Fixtures.classWith(folder, "Bad", "\nint x = ;")).refuses("Bad.java:2");
  }

  @Test
  void aClassOfNoKnownShapeIsToldTheShapes() {
    Cli.run("run", Fixtures.classWith(folder, "Plain", "static void open() {}"))
        .refuses("Plain.java", "lock/unlock");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "class: [ # mine.yaml",
        "class: Gone # Gone",
        "{class: Spin, claim: x} # unknown key 'claim'",
        "{class: Spin, claims: {exclusion: maybe}} # 'maybe'",
        "{class: Spin, claims: {delivers: holds}} # cannot be claimed"
      })
  void aBadCatalogEntryIsNamed(String yaml, String cause) {
    Fixtures.classWith(folder, "Spin", Fixtures.CORRECT_LOCK);
    AtomicFiles.write(folder.resolve("mine.yaml"), yaml);
    Cli.run("explore", folder).refuses("mine", cause);
  }

  @Test
  void anUnwritableFolderIsRefusedBeforeAnyWork() throws IOException {
    Cli.run("run", "peterson", "--out", Files.createFile(folder.resolve("file")).resolve("out"))
        .refuses("Cannot write");
  }

  @Test
  void resultsAlreadyStoredAreKept() throws IOException {
    Cli.run("explore", "counter", "--model", "tso", "--out", folder).exits(0);
    String first = Files.readString(folder.resolve("results.json"));
    Cli.run("explore", "tas", "--model", "tso", "--out", folder).exits(0);
    assertThat(folder.resolve("earlier/run/results.json")).hasContent(first);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tour",
        "list",
        "run",
        "explore",
        "advise",
        "bench",
        "nightly",
        "remote",
        "report",
        "reproduce",
        "completion"
      })
  void everyCommandHasHelpWithAnExampleAndIsCompleted(String command) {
    assertThat(Cli.run(command, "--help").exits(0).out())
        .contains("Example:", "lockstress " + command);
    assertThat(Cli.run("completion").out()).contains(command, "tree-peterson");
  }
}
