package io.lockstress.bench;

import io.lockstress.scenarios.UnderTest;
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

  private final UnderTest lock = new UnderTest();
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
  public void enter(Caller caller) {
    if (UnderTest.isScoped()) {
      lock.runLocked(criticalSection);
    } else {
      lock.acquire(caller.index);
      increment();
      lock.release(caller.index);
    }
    caller.entries++;
  }

  private void increment() {
    guarded++;
  }

  @TearDown(Level.Trial)
  public void report() {
    GUARDED_TOTAL.set(guarded);
  }
}
