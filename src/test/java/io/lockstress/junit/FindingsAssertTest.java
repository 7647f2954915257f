package io.lockstress.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lockstress.api.Fault;
import io.lockstress.api.Findings;
import io.lockstress.api.Lockstress;
import io.lockstress.results.Claim;
import io.lockstress.results.Model;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class FindingsAssertTest {
  /** Lets everyone in. */
  private static final class OpenDoor {
    @SuppressWarnings("UnusedMethod") // Called through the binding.
    void lock() {}

    @SuppressWarnings("UnusedMethod")
    void unlock() {}
  }

  @Test
  void aFailureCarriesTheTrace() {
    Findings findings = Lockstress.of(OpenDoor.class).explore(Model.SC);
    FindingsAssert.assertThat(findings).fails(Claim.EXCLUSION);
    assertThatThrownBy(() -> FindingsAssert.assertThat(findings).holds())
        .hasMessageContaining("enters the critical section");
  }

  @Test
  void aFailureCarriesTheOutcomeTable() {
    Findings findings = Lockstress.of(OpenDoor.class).stress(Duration.ofMinutes(1));
    assertThatThrownBy(() -> FindingsAssert.assertThat(findings).holds())
        .hasMessageContaining("forbidden");
  }

  @Test
  void aCorrectLockHoldsUntilItIsWeakened() {
    Lockstress peterson = Lockstress.of(io.lockstress.algorithms.twothread.Peterson.class);
    FindingsAssert.assertThat(peterson.explore()).holds();
    assertThatThrownBy(() -> FindingsAssert.assertThat(peterson.explore()).fails(Claim.EXCLUSION))
        .hasMessageContaining("impossible");
    assertThatThrownBy(
            () -> FindingsAssert.assertThat(peterson.mode("acq-rel").explore(Model.TSO)).holds())
        .hasMessageContaining("Reordering");
  }

  @Test
  void givenRoundsAreTheBound() {
    assertThatThrownBy(
            () ->
                FindingsAssert.assertThat(
                        Lockstress.of(io.lockstress.algorithms.twothread.Peterson.class)
                            .threads(2)
                            .rounds(3)
                            .explore(Model.SC))
                    .fails(Claim.EXCLUSION))
        .hasMessageContaining("3 rounds each");
    assertThatThrownBy(() -> Lockstress.of("tas").rounds(0)).hasMessageContaining("at least 1");
  }

  @Test
  void anInconclusiveCheckDoesNotHold() {
    assertThatThrownBy(
            () -> FindingsAssert.assertThat(Lockstress.of("filter").explore(Duration.ZERO)).holds())
        .hasMessageContaining("budget");
  }

  @Test
  void aFaultIsDataWithItsClaimTraceAndCounts() {
    Fault explored = Lockstress.of("peterson").mode("acq-rel").explore(Model.TSO).details().get(0);
    assertThat(explored)
        .extracting(Fault::claim, Fault::violation, Fault::model)
        .containsExactly(Claim.EXCLUSION, false, Optional.of(Model.TSO));
    assertThat(explored.trace().orElseThrow().steps())
        .anyMatch(step -> step.early() && step.source().startsWith("Peterson.java:"));

    Findings sampled = Lockstress.of(OpenDoor.class).stress(Duration.ofMinutes(1));
    Fault seen = sampled.details().get(0);
    assertThat(seen.violation()).isTrue();
    assertThat(seen.count()).isBetween(1L, sampled.samples());
    assertThat(seen.outcomes().values().stream().mapToLong(Long::longValue).sum())
        .isEqualTo(seen.samples());
  }
}
