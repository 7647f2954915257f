package io.lockstress.kinds;

import io.lockstress.results.Claim;
import io.lockstress.scenarios.Phase;
import io.lockstress.subject.Kind;
import io.lockstress.subject.ListedOutcomes;
import io.lockstress.subject.Scenario;
import io.lockstress.subject.Script;
import java.util.List;
import java.util.Optional;
import org.objectweb.asm.tree.MethodNode;

/** A reusable barrier, at which each thread waits until all have come. */
record Barrier(Candidate candidate, MethodNode await) implements Kind {
  /** What the threads do. The test that is made from the script extends it. */
  public abstract static class Meetings {
    /** The first is the good outcome. */
    public enum Pace {
      IN_STEP,
      PASSED_EARLY
    }

    private final boolean[][] came;
    private boolean passedEarly;

    protected Meetings(int threads, int usualRounds) {
      came = new boolean[Phase.rounds(usualRounds)][threads];
    }

    protected abstract void await(int me) throws Throwable;

    protected final void meet(int me) throws Throwable {
      for (boolean[] round : came) {
        round[me] = true;
        await(me);
        for (boolean hasCome : round) {
          if (!hasCome) {
            passedEarly = true;
          }
        }
      }
    }

    protected final Pace inspect() {
      return passedEarly ? Pace.PASSED_EARLY : Pace.IN_STEP;
    }
  }

  private static final int ROUNDS = 2;

  /** A latch has an {@code await} too, but something else opens it. */
  static Optional<Kind> of(Candidate candidate) {
    boolean isLatch =
        !candidate.isAskedFor()
            && !candidate.simpleName().contains("Barrier")
            && candidate
                .find("(countDown|signal|open|release|complete|set|done).*", ".*")
                .isPresent();
    return candidate
        .find("await|arriveAndAwait(Advance)?", "\\(I?\\)[VIZ]")
        .filter(any -> candidate.constructor(1).isPresent() && !isLatch)
        .map(await -> new Barrier(candidate, await));
  }

  @Override
  public List<Scenario> scenarios(List<Integer> threadCounts) {
    return threadCounts.stream()
        .map(
            threads ->
                Scenario.of("meet", threads, Claim.KEEPS_STEP, () -> meeting(threads))
                    .withRounds(ROUNDS))
        .toList();
  }

  private Script meeting(int threads) {
    Script script = candidate.script(Meetings.class, threads, ROUNDS);
    return script
        .first(candidate.create(threads))
        .bind("await", candidate.call(await, Script.FIRST))
        .threads("thread", threads, "meet")
        .last(script.call("inspect"), ListedOutcomes.of(Meetings.Pace.values(), Barrier::meaning));
  }

  private static String meaning(Meetings.Pace outcome) {
    return outcome == Meetings.Pace.IN_STEP
        ? "Nothing went wrong"
        : "A thread passed before another had come, or did not see what it had done";
  }

  @Override
  public List<Claim> usualClaims() {
    return List.of(Claim.KEEPS_STEP, Claim.PROGRESS);
  }
}
