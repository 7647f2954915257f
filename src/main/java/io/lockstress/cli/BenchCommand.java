package io.lockstress.cli;

import io.lockstress.bench.BenchJob;
import io.lockstress.jobs.Recorder;
import io.lockstress.report.Costs;
import io.lockstress.report.OutputFolder;
import io.lockstress.results.ExitCode;
import io.lockstress.results.Shard;
import io.lockstress.rewrite.Variant;
import io.lockstress.subject.Subject;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "bench",
    description = {
      "Measure latency, throughput and each thread's share with JMH, beside synchronized and"
          + " ReentrantLock.",
      "With no target: every correct lock of the catalog, and the prime-counting job."
    },
    footer = {"", "Example:", "  lockstress bench ticket --quick"})
final class BenchCommand extends ResultCommand {
  @Mixin TargetOptions targets = new TargetOptions();

  @Option(names = "--quick", description = "Short iterations, with wider error bars.")
  boolean quick;

  @Option(
      names = "--primes",
      description = "Measure the prime-counting job too, even with a target.")
  boolean primes;

  @Override
  ExitCode execute() {
    int threads = targets.threads();
    List<Subject> locks = BenchJob.locksAmong(targets.subjects(false), targets.targets, progress());
    OutputFolder folder = output(false);
    Recorder recorder = record(folder, Shard.WHOLE);
    recorder.omit(targets.omissions());
    recorder.describe(locks);
    BenchJob job = new BenchJob(recorder, quick);
    locks.stream()
        .takeWhile(lock -> !Thread.currentThread().isInterrupted())
        .forEach(lock -> job.measure(lock, Variant.AS_WRITTEN, threads));
    if (primes || targets.targets.isEmpty()) {
      job.measurePrimes();
    }
    return conclude(recorder, folder, results -> new Costs(results.runs().get(0)).asText() + "\n");
  }
}
