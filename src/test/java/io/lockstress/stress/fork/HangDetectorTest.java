package io.lockstress.stress.fork;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class HangDetectorTest {

  @Test
  void aDriverThatHasNotHadItsChanceIsNoHang() {
    Thread driver = Thread.currentThread();
    assertThat(new HangDetector(true, true).hungAmong(List.of(driver), driver)).isEmpty();
  }

  private static final Semaphore ENTERED = new Semaphore(0);
  private static final Semaphore GATE = new Semaphore(0);
  private static volatile boolean computing = true;

  private static final class Slow {
    static {
      ENTERED.release();
      while (computing) {
        Thread.onSpinWait();
      }
      GATE.acquireUninterruptibly();
    }

    static void use() {}
  }

  @Test
  void waitingForAnInitialiserIsAHangOnlyOnceThatHasStoppedComputing() throws Exception {
    Thread first = new Thread(() -> Slow.use());
    Thread second = new Thread(() -> Slow.use());
    List<Thread> both = List.of(first, second);
    Thread driver = Thread.currentThread();
    first.start();
    ENTERED.acquire();
    second.start();
    try {
      HangDetector detector = new HangDetector(false, true);
      for (int poll = 0; poll < 100 || detector.classAwaitedBy(second) == null; poll++) {
        assertThat(poll).as("polls before the wait is seen").isLessThan(10_000);
        assertThat(detector.hungAmong(both, driver)).isEmpty();
        Thread.sleep(1);
      }
      assertThat(detector.classAwaitedBy(second)).isEqualTo(Slow.class.getName());

      computing = false;
      for (int poll = 0; detector.hungAmong(both, driver).isEmpty(); poll++) {
        assertThat(poll).as("polls before the hang is seen").isLessThan(10_000);
        Thread.sleep(1);
      }
    } finally {
      computing = false;
      GATE.release();
    }
  }

  @Test
  void aThreadThatWaitsForInputIsNoHang() throws Exception {
    Pipe pipe = Pipe.open();
    try (Pipe.SourceChannel source = pipe.source()) {
      Thread reader = new Thread(new FutureTask<>(() -> source.read(ByteBuffer.allocate(1))));
      reader.start();
      HangDetector detector = new HangDetector(false, false);
      for (int poll = 0; poll < 200; poll++) {
        assertThat(detector.hungAmong(List.of(reader), Thread.currentThread())).isEmpty();
        Thread.sleep(1);
      }
    } finally {
      pipe.sink().close();
    }
  }

  @Test
  void aSleepingThreadNeverCountsAsHungAndAWaitingOneDoes() throws InterruptedException {
    Thread waiting = new Thread(LockSupport::park);
    Thread sleeping = new Thread(() -> LockSupport.parkNanos(Long.MAX_VALUE));
    List<Thread> both = List.of(waiting, sleeping);
    both.forEach(Thread::start);
    while (waiting.getState() != Thread.State.WAITING
        || sleeping.getState() != Thread.State.TIMED_WAITING) {
      Thread.sleep(1);
    }
    HangDetector detector = new HangDetector(true, true);
    for (int poll = 0; poll < 1000; poll++) {
      assertThat(detector.hungAmong(both, Thread.currentThread())).isEmpty();
    }
    assertThat(detector.hungAmong(List.of(waiting), Thread.currentThread()))
        .containsExactly(waiting);
    both.forEach(Thread::interrupt);
  }
}
