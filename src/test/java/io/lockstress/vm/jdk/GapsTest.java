package io.lockstress.vm.jdk;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the explorer cannot interpret is named, with the way to it and a command that can work. */
class GapsTest {
  private static final String LIBRARY =
      """
      package wire;
      public class Client {
        static class Driver { static { System.loadLibrary("absent"); } static void use() {} }
        public static void open() throws Exception { java.nio.channels.SocketChannel.open(); }
        public static void load() { Driver.use(); }
        public static void loadLater() { new Thread(() -> System.load("/absent")).start(); }
        public static void spawn() throws Exception { new ProcessBuilder("absent").start(); }
        public static void main(String[] words) throws Exception { open(); }
      }
      """;

  @TempDir static Path shared;
  @TempDir Path folder;

  @BeforeAll
  static void packTheLibrary() throws IOException {
    Path source = Files.writeString(shared.resolve("Client.java"), LIBRARY);
    runTool("javac", "-proc:none", "-d", shared.toString(), source.toString());
    runTool("jar", "cf", library().toString(), "-C", shared.toString(), "wire");
  }

  private static void runTool(String name, String... arguments) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }

  private static Path library() {
    return shared.resolve("wire-1.0.jar");
  }

  private String explore(Object target) {
    return Cli.run("explore", target, "-cp", library(), "--model=sc", "-r", folder.resolve("out"))
        .exits(3)
        .out();
  }

  @ParameterizedTest
  @CsvSource({
    "open, 'it uses the network, which is real I/O'",
    "load, it loads a native library",
    "loadLater, it loads a native library",
    "spawn, it starts or looks at another process"
  })
  void aGapInALibraryNamesTheUsersLineAndTheJar(String method, String what) {
    String main = "public static void main(String[] words) throws Exception {%nwire.Client.%s(); }";
    assertThat(explore(Fixtures.classWith(folder, "App", main.formatted(method))))
        .contains(what + " at App.java:2, through wire-1.0.jar", "lockstress run ", "--no-explore");
  }

  @Test
  void aTargetInAJarIsTheUsersCode() {
    assertThat(explore("wire.Client")).contains("at Client.java:4").doesNotContain("through");
  }
}
