package io.lockstress.bench;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Counting primes in parallel (Herlihy and Shavit, 1.1). Larger numbers take longer to test. */
@State(Scope.Benchmark)
public class PrimeBenchmark {
  static final int LIMIT = 200_000;

  @Param("1")
  int workers;

  /** Each worker takes an equal range, so the last has the most to do. */
  @Benchmark
  public int fixedSplit() throws InterruptedException {
    return inParallel(
        worker ->
            (int)
                IntStream.range(worker * LIMIT / workers, (worker + 1) * LIMIT / workers)
                    .filter(PrimeBenchmark::isPrime)
                    .count());
  }

  /** Each worker draws the next number, so the load evens out but every draw is shared. */
  @Benchmark
  public int sharedCounter() throws InterruptedException {
    return drawing(PrimeBenchmark::isPrime);
  }

  @Benchmark
  public int counterAlone() throws InterruptedException {
    return drawing(number -> true);
  }

  private int drawing(IntPredicate counts) throws InterruptedException {
    AtomicInteger counter = new AtomicInteger();
    return inParallel(
        worker -> {
          int found = 0;
          for (int number = counter.getAndIncrement();
              number < LIMIT;
              number = counter.getAndIncrement()) {
            found += counts.test(number) ? 1 : 0;
          }
          return found;
        });
  }

  private int inParallel(IntUnaryOperator work) throws InterruptedException {
    AtomicInteger total = new AtomicInteger();
    List<Thread> threads =
        IntStream.range(0, workers)
            .mapToObj(worker -> new Thread(() -> total.addAndGet(work.applyAsInt(worker))))
            .toList();
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
    return total.get();
  }

  private static boolean isPrime(int number) {
    for (int divisor = 2; divisor * divisor <= number; divisor++) {
      if (number % divisor == 0) {
        return false;
      }
    }
    return number > 1;
  }
}
