package io.lockstress.stress.fork;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class HangDetectorTest {

  @Test
  void aDriverThatHasNotHadItsChanceIsNoHang() {
    Thread driver = Thread.currentThread();
    assertThat(new HangDetector(true, true).hungAmong(List.of(driver), driver)).isEmpty();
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
