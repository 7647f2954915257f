package io.lockstress.kinds;

import io.lockstress.results.Claim;
import io.lockstress.subject.ActorTest;
import io.lockstress.subject.Kind;
import io.lockstress.subject.Scenario;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A jcstress test, which is its own scenario. */
record HandWrittenTest(Candidate candidate) implements Kind {
  static Optional<Kind> of(Candidate candidate) {
    return ActorTest.isTest(candidate.type)
        ? Optional.of(new HandWrittenTest(candidate))
        : Optional.empty();
  }

  @Override
  public List<Scenario> scenarios(List<Integer> threadCounts) {
    ActorTest test = ActorTest.read(candidate.classes, candidate.type.name);
    int threads = test.actors().size() + (test.isTermination() ? 1 : 0);
    Claim onHang = test.isTermination() ? Claim.OUTCOMES : Claim.PROGRESS;
    return List.of(new Scenario("actors", threads, 0, 0, Claim.OUTCOMES, onHang, Set.of(), null));
  }

  @Override
  public List<Claim> usualClaims() {
    return List.of(Claim.OUTCOMES, Claim.PROGRESS);
  }

  @Override
  public boolean hasFixedThreads() {
    return true;
  }
}
