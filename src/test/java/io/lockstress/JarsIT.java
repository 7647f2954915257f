package io.lockstress;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.subject.Resources;
import io.lockstress.testing.Shell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the jars that users get hold, and what they do not. */
class JarsIT {
  private static final String VERSION =
      Resources.find("io/lockstress/version.txt").orElseThrow().strip();

  private static Path library(String ending) {
    return Path.of("target/library/lockstress-" + VERSION + ending + ".jar");
  }

  private static List<String> filesIn(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName).toList();
    }
  }

  @Test
  void theLibraryHasNothingThatCanClash() throws IOException {
    assertThat(filesIn(library("")))
        .contains("io/lockstress/api/Lockstress.class", "META-INF/third-party/jackson-core/LICENSE")
        .allMatch(
            name ->
                name.matches(
                    "io/lockstress/.*|META-INF/(MANIFEST.MF|THIRD-PARTY.txt|third-party/.*|maven/.*)"))
        .noneMatch(name -> name.contains("jmh"));
    assertThat(filesIn(library("-sources"))).contains("io/lockstress/api/Findings.java");
    assertThat(filesIn(library("-javadoc")))
        .anyMatch(name -> name.endsWith("io/lockstress/api/Findings.html"));
  }

  @Test
  void theRunnableJarNamesEachLibraryThatItBundles() throws IOException {
    List<String> files = filesIn(Shell.JAR);
    assertThat(files)
        .doesNotContain("LICENSE", "META-INF/LICENSE", "META-INF/TestList")
        .contains(
            "META-INF/third-party/jcstress-core/LICENSE",
            "META-INF/third-party/org.eclipse.elk.core/about.html")
        .noneMatch(
            name ->
                name.matches(
                    "(org/objectweb|com/fasterxml|com/google/common|org/apache/commons|it/unimi)/.*class"));
    assertThat(Resources.find("META-INF/THIRD-PARTY.txt").orElseThrow())
        .contains("Eclipse Public License")
        .contains(
            files.stream()
                .filter(name -> name.matches("META-INF/(maven/(?!io.lockstress).*|third-party/.*)"))
                .map(name -> String.valueOf(Path.of(name).getParent().getFileName()))
                .toList());
  }

  private static String textIn(Path jar, String name) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      ZipEntry entry = zip.getEntry("META-INF/" + name);
      assertThat(entry).as("%s in %s", name, jar).isNotNull();
      return new String(zip.getInputStream(entry).readAllBytes(), UTF_8);
    }
  }

  @Test
  void bothJarsHoldTheLicencesThatAskToBeCopiedInFull() throws IOException {
    for (Path jar : List.of(Shell.JAR, library(""))) {
      assertThat(textIn(jar, "third-party/asm/LICENSE.txt"))
          .contains("INRIA", "2. Redistributions in binary form", "POSSIBILITY OF SUCH DAMAGE.");
      assertThat(textIn(jar, "third-party/libffi/LICENSE"))
          .contains("Anthony Green", "Permission is hereby granted", "DEALINGS IN THE SOFTWARE.");
      assertThat(textIn(jar, "third-party/j2html/CSSMin-LICENSE.txt")).contains("Oudtshoorn");
      assertThat(textIn(jar, "third-party/j2html/JSMin-LICENSE.txt")).contains("Crockford");
    }
  }

  @Test
  void eachTextThatTheListOfLibrariesPointsToIsThere() throws IOException {
    List<String> named =
        Pattern.compile("third-party/[\\w.-]+/[\\w.-]*\\w")
            .matcher(textIn(Shell.JAR, "THIRD-PARTY.txt"))
            .results()
            .map(name -> "META-INF/" + name.group())
            .toList();
    assertThat(named).hasSizeGreaterThan(5).isSubsetOf(filesIn(Shell.JAR));
  }

  @Test
  void theVersionIsThatOfThePom(@TempDir Path folder) throws Exception {
    assertThat(Shell.finish(Shell.jar(folder, "--version")).exits(0).out().strip())
        .isEqualTo("Lockstress " + VERSION);
    assertThat(Path.of("docs/examples/junit/pom.xml"))
        .content()
        .contains("<lockstress.version>" + VERSION + "<");
  }
}
