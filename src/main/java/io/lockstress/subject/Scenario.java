package io.lockstress.subject;

import io.lockstress.results.Claim;
import io.lockstress.results.Plan;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A test to run on a subject, and the claims that its failures count against.
 *
 * @param threads the thread count that the subject is told, or 0 for a program
 * @param capacity how many threads may be inside
 * @param usualRounds how often each thread comes, or 0 if it has no rounds
 * @param scripts null for a jcstress test, which is its own scenario
 */
public record Scenario(
    String name,
    int threads,
    int capacity,
    int usualRounds,
    Claim onForbidden,
    Claim onHang,
    Set<Trait> traits,
    @Nullable Scripts scripts) {
  /** What sets a scenario apart. */
  public enum Trait {
    /** One thread has the subject to itself, so one sample shows all that many would. */
    SOLITARY,
    /** Threads come and go as the fairness claims assume. */
    CONTENTION,
    /** Weakening accesses can show nothing here that another scenario does not. */
    BLIND_TO_ORDERING,
    /** It runs only for a subject that makes the claim that a hang would break. */
    ONLY_IF_CLAIMED
  }

  /** Writes a scenario's test when it is needed, since that can take runs of the subject. */
  public interface Scripts {
    Script script();

    /** The test for the first iteration on hardware, the second, and so on. */
    default Script toSample(int iteration) {
      return script();
    }

    /** The test that shows a fault which had this plan. */
    default Script toShow(Plan plan) {
      return script();
    }
  }

  /** One in which a hang is a fault of progress. */
  public static Scenario of(String name, int threads, Claim onForbidden, Scripts scripts) {
    return new Scenario(name, threads, 1, 0, onForbidden, Claim.PROGRESS, Set.of(), scripts);
  }

  /** Twice with two threads, and otherwise once. */
  public static int roundsFor(int threads) {
    return threads == 2 ? 2 : 1;
  }

  public Scenario withRounds(int rounds) {
    return new Scenario(name, threads, capacity, rounds, onForbidden, onHang, traits, scripts);
  }

  public Scenario withCapacity(int fit) {
    return new Scenario(name, threads, fit, usualRounds, onForbidden, onHang, traits, scripts);
  }

  public Scenario with(Trait trait) {
    Set<Trait> more = EnumSet.of(trait, traits.toArray(Trait[]::new));
    return new Scenario(name, threads, capacity, usualRounds, onForbidden, onHang, more, scripts);
  }

  /** The same as the test of a claim that only some subjects make, and that a hang breaks. */
  public Scenario onlyFor(Claim claim) {
    return new Scenario(name, threads, capacity, usualRounds, onForbidden, claim, traits, scripts)
        .with(Trait.ONLY_IF_CLAIMED);
  }

  /** How often each actor comes, given the rounds asked for or 0; 0 if it has no rounds. */
  public int rounds(int asked) {
    return usualRounds > 0 && asked > 0 ? asked : usualRounds;
  }

  public boolean isSolitary() {
    return traits.contains(Trait.SOLITARY);
  }

  /** How many threads run at once. */
  public int actors() {
    return isSolitary() ? 1 : threads;
  }

  public boolean isContention() {
    return traits.contains(Trait.CONTENTION);
  }

  public boolean dependsOnOrdering() {
    return !isSolitary() && !traits.contains(Trait.BLIND_TO_ORDERING);
  }

  /** Whether it is a test that the user wrote. */
  public boolean isHandWritten() {
    return scripts == null;
  }
}
