package io.lockstress.explore;

import io.lockstress.testing.Jdks;
import io.lockstress.testing.Shell;
import io.lockstress.vm.jdk.Releases;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What {@link JdkCodeTest} does on this JDK, on each other release that is said to be tested. */
class JdkReleasesIT {
  @TempDir Path folder;

  static Stream<Integer> otherReleases() {
    return Releases.TESTED.stream().filter(release -> release != Runtime.version().feature());
  }

  @Execution(ExecutionMode.CONCURRENT)
  @ParameterizedTest(name = "JDK {0}")
  @MethodSource("otherReleases")
  void everydayCodeGivesWhatThatJvmGives(int release) throws Exception {
    Shell.finish(
            Shell.command(
                folder,
                Jdks.homeOf(release).resolve("bin/java"),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                JdkCode.class.getName(),
                folder))
        .exits(0);
  }
}
