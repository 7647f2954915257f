package io.lockstress.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.report.OutputFolder;
import io.lockstress.report.Question;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class TypedQuestionTest {
  private static Question asked(String words, OutputFolder folder) {
    CommandLine.ParseResult parsed = Main.commandLine().parseArgs(words.split(" ", -1));
    return new TypedQuestion(parsed.subcommand().commandSpec(), folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "explore a --threads=4 --rounds 3 --model arm,sc --budget 2s -v|explore|--threads 4"
            + " --rounds 3 --model arm,sc",
        "explore a --threads 4 --rounds 3 --mode plain --fail-fast|run|--threads 4 --mode plain"
            + " --fail-fast",
        "explore a --threads 2 --model tso --mode plain|advise|--threads 2",
        "run a -m quick -jvmArgs -ea -jvmArgs -Xint -r b|run|--jvmArgs -ea --jvmArgs -Xint"
      })
  void theNextCommandKeepsWhatShapedTheQuestion(String typed, String verb, String kept) {
    assertThat(String.join(" ", asked(typed, null).optionsFor(verb))).isEqualTo(kept);
  }

  @Test
  void aLongClassPathGoesToAFileThatIsReadBack(@TempDir Path folder) throws IOException {
    Path library = Files.createDirectory(folder.resolve("library".repeat(20)));
    try (OutputFolder out = OutputFolder.create(folder.resolve("out"), notice -> {})) {
      List<String> words =
          asked("explore a", out).shortened(List.of("a.B", "--classpath", library.toString()));
      assertThat(words).containsExactly("a.B", "--classpath", "@" + out.resolve("classpath.txt"));
      assertThat(TargetOptions.parse(words).classpath()).containsExactly(library);
    }
  }
}
