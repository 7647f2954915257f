package io.lockstress.vm.jdk;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A released Mockito, with its default settings. The build copies its jars. */
@Tag(Tags.SLOW)
class MocksTest {
  private static final String PROGRAM =
      """
      import static org.mockito.Mockito.*;
      public class Mocking {
        public interface Source { String load(); }
        public static class Store { public String load() { return "real"; } public final int size() { return 0; } }
        public static final class Closed {}
        static volatile String cached;
        static void twice(Runnable task) throws Exception { Thread t = new Thread(task); t.start(); task.run(); t.join(); }
        public static void main(String[] words) throws Exception { %s }
      }
      """;

  @TempDir Path folder;

  private Cli explore(String main, String schedules) throws IOException {
    try (Stream<Path> jars = Files.list(Path.of("target/mockito"))) {
      return Cli.run(
          "explore",
          Fixtures.source(folder, "Mocking", PROGRAM.formatted(main)),
          "--classpath=" + jars.map(Path::toString).collect(joining(File.pathSeparator)),
          "--model=sc",
          "--schedules=" + schedules,
          "--budget=3m",
          "--out=" + folder.resolve("out"));
    }
  }

  @Test
  void aMockThatIsAskedTwiceIsFoundWithAShortTrace() throws IOException {
    String main =
        """
        Source source = mock(Source.class); when(source.load()).thenReturn("a");
        twice(() -> { if (cached == null) cached = source.load(); });
        verify(source).load();
        """;
    String out = explore(main, "1000").exits(1).out();
    assertThat(out).contains("TooManyActualInvocations");
    assertThat(out.lines().filter(line -> line.matches(" +\\d+ \\|.*"))).hasSizeBetween(4, 30);
  }

  @Test
  void aCorrectUseOfAMockedClassPasses() throws IOException {
    String main =
        """
        Store store = mock(Store.class); when(store.load()).thenReturn("a");
        twice(() -> { synchronized (Mocking.class) { if (cached == null) cached = store.load(); } });
        verify(store).load(); assert cached.equals("a");
        """;
    assertThat(explore(main, "5").exits(0).out()).contains("makes each mock as a subclass");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "mockStatic(Store.class); # makes a static mock of",
        "mockConstruction(Store.class); # mocks the construction of",
        "mock(Closed.class); # which is final or sealed",
        "mock(Store.class).size(); # calls the final method Store.size of a mock"
      })
  void whatNeedsTheAgentIsNamed(String main, String words) throws IOException {
    assertThat(explore(main, "1").exits(3).out())
        .contains(words, "Mockito needs a Java agent at Mocking.java:8");
  }
}
