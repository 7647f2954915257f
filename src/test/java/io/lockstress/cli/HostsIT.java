package io.lockstress.cli;

import io.lockstress.stress.Jvm;
import io.lockstress.subject.ClassPath;
import io.lockstress.testing.Shell;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.agrona.concurrent.ManyToOneConcurrentArrayQueue;
import org.jctools.queues.MpscArrayQueue;
import org.jctools.queues.MpscLinkedQueue;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The explorer interprets its host's JDK, so each JDK on this machine is tried as the host. */
class HostsIT {
  private static final Path CASES = Path.of("src/test/resources/cases/verdicts").toAbsolutePath();

  @TempDir Path folder;

  static List<Jvm> hosts() {
    return Jvm.installed(notice -> {});
  }

  @ParameterizedTest
  @MethodSource("hosts")
  void librariesAndTheJdksOwnCodeGetAnAnswer(Jvm host) throws Exception {
    Shell.finish(
            Shell.command(
                folder,
                host.home().resolve("bin/java"),
                "-jar",
                Shell.JAR,
                "explore",
                MpscArrayQueue.class.getName(),
                MpscLinkedQueue.class.getName(),
                ManyToOneConcurrentArrayQueue.class.getName(),
                CASES.resolve("HeapBuffer.java"),
                CASES.resolve("TimedLatch.java"),
                CASES.resolve("PlainFutureTest.java"),
                CASES.resolve("LockInterruptiblyBlocked.java"),
                "--classpath",
                ClassPath.locationOf(MpscArrayQueue.class)
                    + File.pathSeparator
                    + ClassPath.locationOf(ManyToOneConcurrentArrayQueue.class),
                "--threads=2",
                "--rounds=2",
                "--model=sc,arm"))
        .exits(0);
  }
}
