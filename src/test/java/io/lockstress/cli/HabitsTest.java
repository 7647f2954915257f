package io.lockstress.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.AtomicFiles;
import io.lockstress.results.ShellWords;
import io.lockstress.targets.Targets;
import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag(Tags.SLOW)
@Tag(Tags.HARDWARE)
class HabitsTest {
  private static final String FORBIDS_ITS_PROPERTY =
      "@Actor public void only(I_Result r) { r.r1 = Integer.getInteger(\"answer\", 0); }";

  @TempDir Path folder;

  private Cli run(Object... words) {
    return Cli.run(
        Stream.concat(Stream.of(words), Stream.of("-r", folder.resolve("out"))).toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "-time, --budget",
    "-iters, --budget",
    "-tb, --budget",
    "-f, --budget",
    "-fsm, c2-stress",
    "-c, taskset",
    "-af, taskset",
    "-hs, -Xmx",
    "-pth, AlwaysPreTouch",
    "-sc, --jit",
    "-spinStyle, --jit",
    "-strideSize, --budget",
    "-strideCount=4, --budget",
    "-p, lockstress report"
  })
  void aFlagThatOnlyJcstressHasNamesOurs(String flag, String ours) {
    run("run", "peterson", flag, "1").refuses("jcstress", ours);
  }

  @Test
  void aLineWithNoCommandListsWhatItsPatternFinds() {
    assertThat(run("-l", "-t", "^peterson(-v|$)|Flaky$").exits(0).out().lines())
        .containsExactlyInAnyOrder("peterson", "peterson-volatile-array", "flaky");
    assertThat(folder.resolve("out")).doesNotExist();
    run("run", "-t", "nothing-like-it").refuses("No subject's name matches");
    run("run", "peterson", "-resume").refuses("--resume");
    run("run", "-t", "(").refuses("regular expression");
    run("run", "peterson", "-m", "plain").refuses("preset", "quick");
  }

  @ParameterizedTest
  @CsvSource({"-jvmArgs, custom", "-jvmArgsPrepend, c2"})
  void flagsReachTheForksAndReproduceAsksForThemAgain(String option, String jit) {
    Path test = Fixtures.test(folder, "Tuned", "42", FORBIDS_ITS_PROPERTY);
    String flags = "-verbose:gc -XX:+UseParallelGC -Danswer=42";
    assertThat(run("run", test, "-m", "sanity", option, flags).exits(1).out())
        .containsPattern("with your -D flags in LOCKSTRESS_JAVA_OPTS: \\S+ explore");
    assertThat(Fixtures.stored(folder.resolve("out")).checks())
        .allSatisfy(check -> assertThat(check.platform().jit()).isEqualTo(jit));

    Cli.run("reproduce", folder.resolve("out"), "--out", folder.resolve("again"))
        .refuses("-jvmArgs");
    Cli.run("reproduce", folder.resolve("out"), "--out", folder.resolve("again"), option, flags)
        .exits(1);
  }

  @Test
  void aFlagThatTheJvmRefusesIsBadInput() {
    run("run", "peterson", "-jvmArgs", "-XX:+NoSuchFlag").refuses("NoSuchFlag");
  }

  @Test
  void aJarGivesItsTestsAndNotTheLibrariesBesideThem() throws IOException {
    Path lock = Fixtures.classWith(folder, "Open", Fixtures.NO_LOCK);
    Path test = Fixtures.test(folder, "Tuned", "0", FORBIDS_ITS_PROPERTY);
    Path tests = jar("tests.jar", test, lock);
    assertThat(run("run", tests, "-l").exits(0).out().lines()).containsExactly("Tuned");
    run("run", tests, "-m", "sanity").exits(1);
    Cli.run("reproduce", folder.resolve("out"), "--out", folder.resolve("again")).exits(1);

    assertThat(run("explore", jar("locks.jar", lock), "--model", "sc").exits(1).out())
        .startsWith("Open is broken");
    AtomicFiles.write(folder.resolve("text.jar"), "not a jar");
    run("explore", folder.resolve("text.jar")).refuses("Cannot read the jar");
  }

  private Path jar(String name, Path... sources) throws IOException {
    Path jar = folder.resolve(name);
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Path source : sources) {
        for (Map.Entry<String, byte[]> code :
            new Targets(List.of(), true)
                .resolve(source.toString())
                .get(0)
                .classes()
                .overlay()
                .entrySet()) {
          out.putNextEntry(new ZipEntry(code.getKey() + ".class"));
          out.write(code.getValue());
        }
      }
    }
    return jar;
  }

  private Path projectThatNeedsALibrary() {
    AtomicFiles.write(
        folder.resolve("src/main/java/shop/Till.java"),
        """
        package shop;
        import org.apache.commons.lang.mutable.MutableInt;
        public class Till {
          final MutableInt total = new MutableInt();
          public int add() { total.increment(); return total.intValue(); }
        }
        """);
    Path test = folder.resolve("src/test/java/checks/TillCounter.java");
    AtomicFiles.write(
        test,
        "package checks; import shop.Till; public class TillCounter { final Till till = new Till();"
            + " public int incrementAndGet() { return till.add(); } }");
    return test;
  }

  @Test
  void mavenListsAProjectsDependencies() {
    Fixtures.program("mvn");
    Path test = projectThatNeedsALibrary();
    AtomicFiles.write(
        folder.resolve("pom.xml"),
        """
        <project><modelVersion>4.0.0</modelVersion><groupId>shop</groupId><artifactId>shop</artifactId><version>1</version>
        <dependencies><dependency><groupId>commons-lang</groupId><artifactId>commons-lang</artifactId><version>2.6</version></dependency></dependencies></project>
        """);
    assertThat(run("explore", test, "--model", "sc").exits(1).out()).contains("a count is lost");

    AtomicFiles.write(
        folder.resolve("target/generated-sources/Stale.java"), "class Stale extends Gone {}");
    assertThat(run("run", folder, "-l").exits(0).out().lines())
        .containsExactly("checks.TillCounter");

    AtomicFiles.write(folder.resolve("pom.xml"), "<project>");
    run("explore", test).refuses("Maven could not list", "--classpath");
  }

  @Test
  void aGradleProjectIsToldWhatToType() {
    Path test = projectThatNeedsALibrary();
    AtomicFiles.write(folder.resolve("build.gradle.kts"), "plugins { java }");
    run("explore", test).refuses("does not exist", "printClasspath");
  }

  @Test
  void keywordsOfACatalogFileTakeAnyLetterCase() {
    Fixtures.classWith(folder, "Open", Fixtures.NO_LOCK);
    AtomicFiles.write(
        folder.resolve("open.yaml"),
"""
Class: Open
AS: Lock
Breaks-In: [PLAIN]
Claims: {Exclusion: Fails From 2 Threads, PROGRESS: Holds}
""");
    assertThat(
            run("explore", folder.resolve("open.yaml"), "--model", "SC", "--mode", "As-Written")
                .exits(0)
                .out())
        .contains("fails as it is meant to");

    AtomicFiles.write(folder.resolve("open.yaml"), "class: Open\nCLASS: Other");
    run("explore", folder.resolve("open.yaml")).refuses("twice");
  }

  @Test
  void colourNeedsATerminalAndNoWishForNone() {
    assertThat(ConsoleProgress.wantsColour(true, null)).isTrue();
    assertThat(ConsoleProgress.wantsColour(true, "")).isTrue();
    assertThat(ConsoleProgress.wantsColour(true, "1")).isFalse();
    assertThat(ConsoleProgress.wantsColour(false, null)).isFalse();
  }

  @Test
  void aTerminalHasOneBarThatNeverShrinks() {
    StringWriter screen = new StringWriter();
    ConsoleProgress progress = new ConsoleProgress(new PrintWriter(screen), true, false);
    Stream.of(20, 10, 15).forEach(left -> progress.working("a check", Duration.ofSeconds(left)));
    assertThat(screen.toString())
        .doesNotContain("\n")
        .endsWith("[##########----------] 0:15 left | a check");
  }

  @Test
  void commandsAreQuotedForWindowsToo() {
    assertThat(
            ShellWords.forWindows(
                List.of("C:\\work\\A.java", "my locks\\", "a;b", "say \"hi\"", "")))
        .isEqualTo("C:\\work\\A.java \"my locks\\\\\" \"a;b\" \"say \"\"hi\"\"\" \"\"");
  }
}
