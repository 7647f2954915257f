package io.lockstress.stress;

import io.lockstress.results.Platform;
import io.lockstress.stress.fork.ForkMain;
import io.lockstress.subject.ClassPath;
import io.lockstress.subject.Subject;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The forks of one run. Starting a JVM takes as long as a short check, so a fork that ends cleanly
 * is used again: by any catalog entry, but by a user's subject only if that subject used it last.
 */
public final class Forks implements AutoCloseable {
  private record Idle(ChildJvm fork, String tenant) {}

  private final Map<Platform, Idle> idle = new HashMap<>();

  ChildJvm take(Trial trial) throws IOException {
    Idle found = idle.remove(trial.platform());
    if (found != null && found.tenant.equals(tenantOf(trial))) {
      return found.fork;
    }
    if (found != null) {
      found.fork.close();
    }
    return start(trial);
  }

  /** Starts the successor of a fork that is spent, so that it is ready when its turn comes. */
  void replace(Trial trial) throws IOException {
    if (trial.experiment().subject().builtIn()) {
      keep(trial, start(trial));
    }
  }

  private static ChildJvm start(Trial trial) throws IOException {
    return new ChildJvm(
        trial.jvm().home(),
        trial.flags(),
        ClassPath.of(List.of()).files(),
        ForkMain.class,
        List.of());
  }

  void keep(Trial trial, ChildJvm fork) {
    idle.put(trial.platform(), new Idle(fork, tenantOf(trial)));
  }

  private static String tenantOf(Trial trial) {
    Subject subject = trial.experiment().subject();
    return (subject.builtIn() ? "" : subject.id()) + trial.flags();
  }

  @Override
  public void close() {
    idle.values().forEach(entry -> entry.fork.close());
    idle.clear();
  }
}
