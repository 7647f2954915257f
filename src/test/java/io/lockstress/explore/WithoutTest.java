package io.lockstress.explore;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.api.Findings;
import io.lockstress.api.Lockstress;
import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Model;
import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.SmallProgram;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Turning a reduction off by its name. */
class WithoutTest {
  private static final String CREW =
      """
      Thread[] crew = new Thread[4];
      for (int id = 0; id < 4; id++) crew[id] = go(() -> { synchronized (Demo.class) { x++; } });
      for (Thread one : crew) one.join();
      """;

  @TempDir Path folder;

  private Check explore(String main, int exit, Object... options) {
    SmallProgram.explore(folder, "", main, options).exits(exit);
    return Fixtures.stored(folder.resolve("out")).checks().get(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"transactions", "stubborn-sets", "symmetry", "direct-joins", "thread-local-data"})
  void costsStatesAndIsRecorded(String name) {
    Check usual = explore(CREW, 0, "--model", "sc");
    Check without = explore(CREW, 0, "--model", "sc", "--without", name);

    assertThat(without.search().states()).isGreaterThan(usual.search().states());
    assertThat(without.search().options().without()).containsExactly(name);
    assertThat(without.command()).contains("--without " + name);
  }

  @Test
  void aReplayStringCarriesWhatWasOff() {
    Lockstress program =
        Lockstress.of(SmallProgram.of(folder, "", "twice(() -> v++); assert v == 2;").toString());
    String replay =
        program.without("thread-local-data", "dead-locals").explore(Model.SC).details().stream()
            .flatMap(fault -> fault.trace().flatMap(trace -> trace.replay()).stream())
            .findFirst()
            .orElseThrow();

    Findings again = program.replay(replay).explore();

    assertThat(again.faults()).containsExactly(Claim.NO_EXCEPTION);
  }

  @Test
  void anUnknownNameListsThemAll() {
    Cli.run("explore", "peterson", "--without", "symetry", "--out", folder)
        .refuses("'symetry'", "unqueued-waiters", "symmetry");
  }
}
