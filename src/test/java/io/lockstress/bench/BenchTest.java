package io.lockstress.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.lockstress.results.Measurement;
import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag(Tags.HARDWARE)
class BenchTest {
  @Test
  void aLockThatLosesUpdatesIsNotRanked(@TempDir Path folder) {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "needs two cores");
    Path open =
        Fixtures.classWith(
            folder,
            "Open",
            "volatile int pause; public void lock() { pause = 1; } public void unlock() {}");
    assertThat(Cli.run("bench", open, "--threads", 2, "--quick", "--out", folder).exits(1).out())
        .contains("not ranked");
    List<Measurement> rows = Fixtures.stored(folder).measurements();
    assertThat(rows)
        .filteredOn(row -> row.subject().equals("Open"))
        .hasSize(3)
        .allMatch(row -> row.standing() == Measurement.Standing.LOST_UPDATES);
    assertThat(rows)
        .filteredOn(row -> !row.subject().equals("Open"))
        .hasSize(6)
        .allMatch(
            row ->
                row.standing() == Measurement.Standing.RANKED
                    && row.score() > 0
                    && row.shares().size() == row.threads());
  }

  @Test
  void bothWaysOfSplittingCountTheSamePrimes() throws InterruptedException {
    PrimeBenchmark job = new PrimeBenchmark();
    job.workers = 3;
    assertThat(job.fixedSplit()).isEqualTo(job.sharedCounter()).isEqualTo(17_984);
  }
}
