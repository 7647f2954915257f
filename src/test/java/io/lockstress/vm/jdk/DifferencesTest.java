package io.lockstress.vm.jdk;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.Difference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual's table, the list of differences and the code that records them agree. */
class DifferencesTest {
  private static final Pattern ROW =
      Pattern.compile("(?m)^\\| `([a-z-]+)` \\| (\\w+) \\| [^|]+ \\| [^|]+ \\|$");

  @Test
  void theTableHasEachDifferenceWithItsEffect() throws IOException {
    String manual = Files.readString(Path.of("docs/differences.md"));

    assertThat(
            ROW.matcher(manual)
                .results()
                .map(row -> row.group(1) + " " + row.group(2).toUpperCase(Locale.ROOT)))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Difference.values()).map(each -> each + " " + each.effect().name()).toList());
    assertThat(manual).doesNotContainIgnoringCase("not printed");
  }

  @Test
  void theExplorerRecordsEachDifferenceSomewhere() throws IOException {
    StringBuilder code = new StringBuilder();
    for (String part : new String[] {"vm", "explore"}) {
      try (Stream<Path> files = Files.walk(Path.of("src/main/java/io/lockstress", part))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          code.append(Files.readString(file));
        }
      }
    }

    assertThat(Difference.values())
        .filteredOn(each -> code.indexOf("Difference." + each.name()) < 0)
        .containsExactly(Difference.ANNOTATIONS);
  }
}
