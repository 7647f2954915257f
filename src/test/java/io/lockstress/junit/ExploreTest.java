package io.lockstress.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import io.lockstress.api.Findings;
import io.lockstress.api.Lockstress;
import io.lockstress.results.Claim;
import io.lockstress.results.Model;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineTestKit;

class ExploreTest {
  abstract static class Base {
    AtomicInteger atomic;

    @BeforeEach
    void first() {
      atomic = new AtomicInteger(1);
    }
  }

  /** The build does not run nested classes, so these run only from the tests below. */
  static class Subjects extends Base {
    private static String fromBeforeAll;
    private int plain;
    private boolean done;

    @BeforeAll
    static void once() {
      fromBeforeAll = "set";
    }

    @BeforeEach
    void second() {
      plain = atomic.getAndSet(0) - 1;
    }

    @AfterEach
    void last() {
      assertThat(done).as("done").isTrue();
    }

    private void twice(Runnable step) throws InterruptedException {
      Thread other = new Thread(step);
      other.start();
      step.run();
      other.join();
      done = true;
    }

    @Explore
    void losesAnUpdate() throws InterruptedException {
      twice(() -> plain++);
      assertThat(plain).isEqualTo(2);
    }

    @Explore(models = Model.SC)
    void losesOneToJunitsAssertion() throws InterruptedException {
      twice(() -> atomic.set(atomic.get() + 1));
      assertEquals(2, atomic.get());
    }

    @Explore(failOnRaces = true)
    void holds() throws InterruptedException {
      twice(atomic::incrementAndGet);
      assertThat(List.of(atomic.get(), plain)).containsExactly(2, 0);
      assertThat(fromBeforeAll).isEqualTo("set");
    }

    @Explore(models = Model.SC)
    void onlyRaces() throws InterruptedException {
      twice(() -> plain = 1);
    }

    @Explore(models = Model.SC, failOnRaces = true)
    void mustNotRace() throws InterruptedException {
      twice(() -> plain = 1);
    }

    @Explore(models = Model.SC)
    void failsItsCleanUp() {}

    @Explore(budget = "1ms")
    void hasNoTime() throws InterruptedException {
      twice(atomic::incrementAndGet);
    }

    @Explore(budget = "1ms", mustFinish = false)
    void needsNoEnd() throws InterruptedException {
      twice(atomic::incrementAndGet);
    }

    @Explore(models = Model.SC, schedules = 5, seed = 3)
    void acceptsSamples() throws InterruptedException {
      twice(() -> IntStream.range(0, 200).forEach(unused -> atomic.incrementAndGet()));
    }

    @Explore(replay = "sc:")
    void hasABadReplay() {}
  }

  private static Optional<Throwable> failureOf(String test) {
    return EngineTestKit.engine("junit-jupiter")
        .selectors(selectMethod(Subjects.class, test))
        .execute()
        .testEvents()
        .finished()
        .list()
        .get(0)
        .getRequiredPayload(TestExecutionResult.class)
        .getThrowable();
  }

  @ParameterizedTest
  @ValueSource(strings = {"holds", "onlyRaces", "acceptsSamples"})
  void passes(String test) {
    assertThat(failureOf(test)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          losesAnUpdate # expected: 2.* but was: 1.*write .*plain = 1.*ExploreTest.java.*Replay: sc:
          losesOneToJunitsAssertion # expected: <2> but was: <1> at ExploreTest.java
          mustNotRace # race-free VIOLATED
          failsItsCleanUp # done
          hasNoTime # mustFinish = false
          needsNoEnd # at least 100 whole executions under each model, and one had 0
          hasABadReplay # no replay string
          """)
  void fails(String test, String says) {
    assertThat(failureOf(test).orElseThrow().getMessage()).containsPattern("(?s)" + says);
  }

  @Test
  void theStringOfAFailureReplaysIt() {
    String replay =
        failureOf("losesOneToJunitsAssertion")
            .orElseThrow()
            .getMessage()
            .replaceFirst("(?s).*Replay: (\\S+).*", "$1");
    Findings again =
        Lockstress.of(Subjects.class)
            .as("program")
            .methods("losesOneToJunitsAssertion")
            .replay(replay)
            .explore();
    assertThat(again.faults()).containsExactly(Claim.NO_EXCEPTION);
    assertThat(again.toString()).contains(replay);
  }
}
