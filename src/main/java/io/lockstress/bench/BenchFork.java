package io.lockstress.bench;

import static java.util.Objects.requireNonNullElse;

import io.lockstress.results.Measurement;
import io.lockstress.stress.fork.ForkMain;
import io.lockstress.stress.fork.Reply;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * A JVM that measures rows with JMH. It is the fresh JVM that JMH would fork, and unlike that one
 * it ends with its host. Arguments: milliseconds and number of iterations, then job, method and
 * threads for each row.
 */
public final class BenchFork {
  static final int WARM_UPS = 2;

  private BenchFork() {}

  public static void main(String[] arguments) {
    ForkMain.silence();
    Thread measurer =
        new Thread(
            () -> {
              for (int row = 2; row < arguments.length; row += 3) {
                measure(
                    TimeValue.milliseconds(Long.parseLong(arguments[0])),
                    Integer.parseInt(arguments[1]),
                    Measurement.Job.valueOf(arguments[row]),
                    arguments[row + 1],
                    Integer.parseInt(arguments[row + 2]));
              }
            });
    measurer.start();
    try {
      new FileInputStream(FileDescriptor.in).transferTo(OutputStream.nullOutputStream());
    } catch (IOException hostIsGone) {
      // The same as the end of its pipe.
    }
    Runtime.getRuntime().halt(0);
  }

  private static void measure(
      TimeValue time, int iterations, Measurement.Job job, String method, int threads) {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("^io\\.lockstress\\.bench\\.\\w+\\." + method + "$")
            .forks(0)
            .verbosity(VerboseMode.SILENT)
            .shouldFailOnError(true)
            .warmupIterations(WARM_UPS)
            .warmupTime(time)
            .measurementIterations(iterations)
            .measurementTime(time);
    switch (job) {
      case LATENCY -> options.mode(Mode.AverageTime).timeUnit(TimeUnit.NANOSECONDS);
      case THROUGHPUT ->
          options.mode(Mode.Throughput).timeUnit(TimeUnit.MICROSECONDS).threads(threads);
      case PRIMES ->
          options
              .mode(Mode.AverageTime)
              .timeUnit(TimeUnit.MILLISECONDS)
              .param("workers", String.valueOf(threads));
    }
    LockBenchmark.ENTRIES_BY_THREAD.clear();
    try {
      Result<?> result = new Runner(options.build()).runSingle().getPrimaryResult();
      Reply.send(
          Reply.Topic.ROW,
          Stream.concat(
                  Stream.of(
                      result.getScore(), result.getScoreError(), LockBenchmark.GUARDED_TOTAL.get()),
                  LockBenchmark.ENTRIES_BY_THREAD.values().stream())
              .toArray());
    } catch (RunnerException e) {
      Throwable cause = requireNonNullElse(e.getCause(), e);
      Reply.send(
          Reply.Topic.THROWN, cause.getSuppressed().length > 0 ? cause.getSuppressed()[0] : cause);
    }
  }
}
