package example;

import static io.lockstress.junit.FindingsAssert.assertThat;

import io.lockstress.api.Lockstress;
import io.lockstress.results.Claim;
import io.lockstress.results.Model;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class TurnLockTest {
  static class TurnLock {
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger turn = new AtomicInteger();

    void lock() {
      int mine = next.getAndIncrement();
      while (turn.getAcquire() != mine) {}
    }

    void unlock() {
      turn.setRelease(turn.getPlain() + 1);
    }
  }

  @Test
  void holdsOnThisMachineAndInEveryModel() {
    Lockstress lock = Lockstress.of(TurnLock.class);
    assertThat(lock.stress(Duration.ofSeconds(5))).holds();
    assertThat(lock.explore()).holds();
  }

  @Test
  void needsItsOrderingOnArm() {
    assertThat(Lockstress.of(TurnLock.class).mode("opaque").explore(Model.ARM))
        .fails(Claim.EXCLUSION);
  }
}
