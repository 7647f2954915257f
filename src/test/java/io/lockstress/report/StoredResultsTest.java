package io.lockstress.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.lockstress.results.AtomicFiles;
import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Evidence;
import io.lockstress.results.Fault;
import io.lockstress.results.Finding;
import io.lockstress.results.ResultsFile;
import io.lockstress.results.Thrown;
import io.lockstress.testing.Cli;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class StoredResultsTest {
  /** A file of each released format version. These are never regenerated. */
  private static final Path VERSION_1 = Path.of("src/test/resources/stored/results-v1.json");

  /** Version 1 with its optional fields, which hold faults, causes and bounds as values. */
  private static final Path TYPED = Path.of("src/test/resources/stored/results-v1-typed.json");

  @TempDir Path folder;

  private static List<Check> checksIn(Path file) {
    return new Results(ResultsFile.read(file)).checks();
  }

  private static Finding finding(Path file, String subject, Claim claim) {
    return Finding.in(checksIn(file))
        .filter(
            found -> found.check().subject().equals(subject) && found.verdict().claim() == claim)
        .findFirst()
        .orElseThrow();
  }

  @Test
  void typedValuesOpenWhole() throws IOException {
    ResultsFile.write(folder.resolve("again.json"), ResultsFile.read(TYPED));
    assertThat(new ObjectMapper().readTree(folder.resolve("again.json").toFile()))
        .isEqualTo(new ObjectMapper().readTree(TYPED.toFile()));
    assertThat(finding(TYPED, "Throws", Claim.NO_EXCEPTION).fault().thrown().orElseThrow().chain())
        .extracting(Thrown::type)
        .containsExactly("java.lang.IllegalStateException", "java.lang.ArithmeticException");
  }

  @Test
  void aReportDoesNotDependOnTheStoredWords() throws IOException {
    Path reworded = folder.resolve("reworded.json");
    AtomicFiles.write(
        reworded,
        Files.readString(TYPED).replaceAll("\"(detail|bounds)\":\"[^\"]+\"", "\"$1\":\"\""));
    assertThat(TextReport.inFull(new Results(ResultsFile.read(reworded))))
        .isEqualTo(TextReport.inFull(new Results(ResultsFile.read(TYPED))))
        .contains("which thread 1 holds", "has no model", "2 rounds each");
  }

  @Test
  void aKindOfAnotherReleaseIsReadFromItsWords() throws IOException {
    Path later = folder.resolve("later.json");
    AtomicFiles.write(
        later, Files.readString(TYPED).replace("\"kind\":\"hang\"", "\"kind\":\"new\""));
    Fault fault = finding(later, "Deadlocks", Claim.PROGRESS).fault();
    assertThat(fault.hangs()).isTrue();
    assertThat(FaultText.of(fault)).contains("which thread 1 holds");
  }

  @Test
  void theCausesOfTheFirstReleaseAreUnderstood() {
    assertThat(checksIn(VERSION_1).stream().flatMap(check -> check.verdicts().stream()))
        .filteredOn(verdict -> verdict.evidence() == Evidence.INCONCLUSIVE)
        .isNotEmpty()
        .allMatch(verdict -> verdict.wasCutShort() && !verdict.wasNotRun());
  }

  @Test
  void version1OpensWhole() throws IOException {
    ResultsFile.write(folder.resolve("again.json"), ResultsFile.read(VERSION_1));
    assertThat(new ObjectMapper().readTree(folder.resolve("again.json").toFile()))
        .isEqualTo(new ObjectMapper().readTree(VERSION_1.toFile()));
    Cli.run("report", VERSION_1, "--out", folder.resolve("out")).exits(0);
    assertThat(folder.resolve("out/index.html"))
        .content(UTF_8)
        .contains("State diagram", "Reordering:", "Amdahl");
  }

  @Test
  void theSchemaDescribesStoredAndNewFiles() throws IOException {
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(Files.readString(Path.of("docs/results.schema.json")), InputFormat.JSON);
    Cli.run("explore", "flaky", "--out", folder).exits(0);
    Path sampled = folder.resolve("sampled");
    Cli.run("explore", "peterson", "--schedules", 1, "--seed", 2, "--out", sampled).exits(0);
    for (Path file :
        List.of(
            VERSION_1,
            TYPED,
            folder.resolve("results.json"),
            sampled.resolve("results.json"),
            Path.of("results/reference/results.json"))) {
      assertThat(schema.validate(Files.readString(file), InputFormat.JSON))
          .as("%s", file)
          .isEmpty();
    }
    assertThat(
            schema.validate(
                Files.readString(VERSION_1).replace("\"observed\"", "\"seen\""), InputFormat.JSON))
        .isNotEmpty();
  }

  static Stream<Arguments> damage() {
    return Stream.of(
        Arguments.of(
            "truncated", (UnaryOperator<String>) text -> text.substring(0, text.length() / 2)),
        Arguments.of("not a Lockstress", (UnaryOperator<String>) text -> "[1]"),
        Arguments.of("empty", (UnaryOperator<String>) text -> ""),
        Arguments.of(
            "newer",
            (UnaryOperator<String>)
                text -> text.replace("\"formatVersion\":1", "\"formatVersion\":2")),
        Arguments.of(
            "'platform' is missing",
            (UnaryOperator<String>) text -> text.replace("\"platform\"", "\"other\"")),
        Arguments.of(
            "damaged",
            (UnaryOperator<String>) text -> text.replace("\"thread\":1", "\"thread\":7")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("damage")
  void aBadFileIsNamedAndTheOthersAreReported(String cause, UnaryOperator<String> damage)
      throws IOException {
    AtomicFiles.write(
        folder.resolve("bad/results.json"), damage.apply(Files.readString(VERSION_1)));
    Cli.run("report", folder.resolve("bad"), VERSION_1, "--out", folder.resolve("out"))
        .refuses(folder.resolve("bad").toString(), cause);
    assertThat(folder.resolve("out/index.html")).content(UTF_8).contains("peterson");
  }

  @Test
  void anOversizedFileIsRefusedUnread() throws IOException {
    try (RandomAccessFile sparse =
        new RandomAccessFile(folder.resolve("results.json").toFile(), "rw")) {
      sparse.setLength(300L << 20);
    }
    Cli.run("report", folder).refuses("larger than the limit");
  }
}
