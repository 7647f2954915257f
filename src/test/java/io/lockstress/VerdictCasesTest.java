package io.lockstress;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.subject.ClassPath;
import io.lockstress.testing.Cli;
import io.lockstress.testing.Tags;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Small inputs that each restate a false pass, a false alarm, or code that got no answer. */
@Tag(Tags.SLOW)
class VerdictCasesTest {
  private static final Path CASES = Path.of("src/test/resources/cases");

  @TempDir Path out;

  /** In {@code says}, a leading ! stands for what the output must not say. */
  @ParameterizedTest(name = "{0}: {3}")
  @CsvFileSource(resources = "/cases/verdicts/cases.tsv", delimiter = '\t', numLinesToSkip = 1)
  void givesItsRightResult(String arguments, int exit, @Nullable String says, String why)
      throws ClassNotFoundException {
    check(CASES.resolve("verdicts"), arguments, exit, says, why);
  }

  @ParameterizedTest(name = "{0}: {3}")
  @CsvFileSource(resources = "/cases/programs/cases.tsv", delimiter = '\t', numLinesToSkip = 1)
  void soDoesAProgram(String arguments, int exit, @Nullable String says, String why)
      throws ClassNotFoundException {
    check(CASES.resolve("programs"), arguments, exit, says, why);
  }

  @ParameterizedTest(name = "{0}: {3}")
  @CsvFileSource(resources = "/cases/faithful/cases.tsv", delimiter = '\t', numLinesToSkip = 1)
  void soDoesAProgramWhereTheExplorerCouldDifferFromAJvm(
      String arguments, int exit, @Nullable String says, String why) throws ClassNotFoundException {
    check(CASES.resolve("faithful"), arguments, exit, says, why);
  }

  @ParameterizedTest(name = "{0}: {3}")
  @CsvFileSource(
      resources = "/cases/habits/cases.tsv",
      delimiter = '\t',
      numLinesToSkip = 1,
      quoteCharacter = '`')
  void soDoesAHabitFromJcstress(String arguments, int exit, @Nullable String says, String why)
      throws ClassNotFoundException {
    check(CASES.resolve("habits"), arguments, exit, says, why);
  }

  private void check(Path folder, String arguments, int exit, @Nullable String says, String why)
      throws ClassNotFoundException {
    List<Object> words = new ArrayList<>();
    for (String word :
        Pattern.compile("\"([^\"]*)\"|\\S+")
            .matcher(arguments)
            .results()
            .map(found -> found.group(found.group(1) == null ? 0 : 1))
            .toList()) {
      if (word.startsWith("{")) {
        words.add(ClassPath.locationOf(Class.forName(words.get(1).toString())));
      } else {
        words.add(Files.exists(folder.resolve(word)) ? folder.resolve(word) : word);
      }
    }
    words.addAll(List.of("--out", out));

    String output = Cli.run(words.toArray()).exits(exit).out();

    if (says != null) {
      assertThat(
              Pattern.compile(says.replaceFirst("^!", ""), Pattern.CASE_INSENSITIVE)
                  .matcher(output)
                  .find())
          .as("%s%n%s", why, output)
          .isEqualTo(!says.startsWith("!"));
    }
  }
}
