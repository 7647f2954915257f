package io.lockstress.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Runs programs, the built jar above all, as a user would. */
public final class Shell {
  public static final Path JAR = Path.of("target/lockstress.jar").toAbsolutePath();
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private Shell() {}

  public static ProcessBuilder jar(Path folder, Object... arguments) {
    // These commands are short, and end sooner if C2 and a collector leave the cores to them.
    Stream<Object> java =
        Stream.of(JAVA, "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-jar", JAR);
    return command(folder, Stream.concat(java, Stream.of(arguments)).toArray());
  }

  public static ProcessBuilder command(Path folder, Object... words) {
    return new ProcessBuilder(Stream.of(words).map(String::valueOf).toList())
        .directory(folder.toFile())
        .redirectErrorStream(true);
  }

  /** Both output streams are given as each. */
  public static Cli finish(ProcessBuilder command) throws IOException, InterruptedException {
    Process process = command.start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Cli(process.waitFor(), output, output);
  }
}
