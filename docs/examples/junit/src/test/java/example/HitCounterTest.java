package example;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.junit.Explore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;

class HitCounterTest {
  private int plainHits;
  private AtomicInteger atomicHits;

  @BeforeEach
  void startAtZero() {
    atomicHits = new AtomicInteger();
  }

  private static void twiceAtOnce(Runnable hit) throws InterruptedException {
    Thread other = new Thread(hit, "other");
    other.start();
    hit.run();
    other.join();
  }

  /** This fails, so the build leaves it out. See it with {@code mvn test -Dleft.out=}. */
  @Tag("broken")
  @Explore
  void aPlainFieldLosesAHit() throws InterruptedException {
    twiceAtOnce(() -> plainHits++);
    assertThat(plainHits).isEqualTo(2);
  }

  @Explore(failOnRaces = true)
  void anAtomicCountsBoth() throws InterruptedException {
    twiceAtOnce(atomicHits::incrementAndGet);
    assertThat(atomicHits.get()).isEqualTo(2);
  }
}
