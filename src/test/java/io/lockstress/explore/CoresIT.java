package io.lockstress.explore;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.Check;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Shell;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoresIT {
  @TempDir Path folder;

  /**
   * Each is large enough for the cores to share it: with endless rounds, with reductions, and with
   * a fault.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "filter --threads 4 --model sc",
        "ticket --threads 4 --rounds 3 --model arm",
        "bakery-lamport --threads 3 --mode opaque --model arm"
      })
  void severalCoresGiveTheStatesVerdictsAndTracesOfOne(String arguments) throws Exception {
    assertThat(checks(4, arguments))
        .isNotEmpty()
        .usingRecursiveComparison()
        .ignoringFields("search.millis")
        .isEqualTo(checks(1, arguments));
  }

  private List<Check> checks(int cores, String arguments) throws Exception {
    Path out = folder.resolve("on-" + cores);
    Shell.finish(
            Shell.command(
                folder,
                Stream.concat(
                        Stream.of(
                            Shell.JAVA,
                            "-XX:ActiveProcessorCount=" + cores,
                            "-XX:+UseSerialGC",
                            "-jar",
                            Shell.JAR,
                            "explore",
                            "--budget",
                            "10m",
                            "--out",
                            out),
                        Stream.of(arguments.split(" ", -1)))
                    .toArray()))
        .exits(0);
    return Fixtures.stored(out).checks();
  }
}
