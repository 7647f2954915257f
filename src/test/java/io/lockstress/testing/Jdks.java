package io.lockstress.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.lockstress.stress.Jvm;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The JDKs on this machine. One in an unusual place is found by a variable like JAVA_HOME_21. */
public final class Jdks {
  private static final List<Jvm> INSTALLED = Jvm.installed(notice -> {});

  private Jdks() {}

  /** Without that release the test is skipped, except in CI, where that is a failure. */
  public static Path homeOf(int release) {
    Optional<Path> found =
        INSTALLED.stream()
            .filter(jvm -> jvm.version().matches(release + "(\\D.*)?"))
            .map(Jvm::home)
            .findFirst();
    String need = "needs JDK " + release;
    assumeTrue(found.isPresent() || Boolean.getBoolean("lockstress.strict"), need);
    return found.orElseThrow(() -> new AssertionError(need));
  }
}
