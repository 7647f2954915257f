package io.lockstress.bench;

import static java.util.Objects.requireNonNullElse;

import io.lockstress.scenarios.Visits;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.ThreadParams;

/** Threads take the lock under test and increment a plain counter, which must lose nothing. */
@State(Scope.Benchmark)
public class LockBenchmark {
  /** What the last trial counted. JMH runs in this JVM, so a static reaches the caller. */
  static final AtomicLong GUARDED_TOTAL = new AtomicLong();

  static final Map<Integer, Long> ENTRIES_BY_THREAD = new ConcurrentSkipListMap<>();

  /** The system property that names the test whose lock is measured. */
  static final String TEST = "lockstress.test";

  private final Visits lock = newTest();
  private long guarded;
  private final Runnable criticalSection = this::increment;

  /** One thread's index and its own count. */
  @State(Scope.Thread)
  public static class Caller {
    int index;
    long entries;

    @Setup(Level.Trial)
    public void number(ThreadParams thread) {
      index = thread.getThreadIndex();
    }

    @TearDown(Level.Trial)
    public void report() {
      ENTRIES_BY_THREAD.put(index, entries);
    }
  }

  @Benchmark
  public void enter(Caller caller) throws Throwable {
    lock.guard(caller.index, criticalSection);
    caller.entries++;
  }

  private static Visits newTest() {
    try {
      return Class.forName(System.getProperty(TEST))
          .asSubclass(Visits.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(requireNonNullElse(e.getCause(), e));
    }
  }

  private void increment() {
    guarded++;
  }

  @TearDown(Level.Trial)
  public void report() {
    GUARDED_TOTAL.set(guarded);
  }
}
