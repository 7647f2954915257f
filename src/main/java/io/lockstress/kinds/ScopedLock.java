package io.lockstress.kinds;

import io.lockstress.results.Claim;
import io.lockstress.scenarios.ScopedRoom;
import io.lockstress.subject.Code;
import io.lockstress.subject.Kind;
import io.lockstress.subject.Scenario;
import io.lockstress.subject.Script;
import java.util.List;
import java.util.Optional;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/** A lock that is given its critical section to run, as {@code synchronized} is. */
record ScopedLock(Candidate candidate, MethodNode runLocked) implements Kind {
  static Optional<Kind> of(Candidate candidate) {
    return candidate
        .sizedConstructor()
        .flatMap(any -> candidate.find("runLocked", "\\(Ljava/lang/Runnable;\\)V"))
        .map(method -> new ScopedLock(candidate, method));
  }

  @Override
  public List<Scenario> scenarios(List<Integer> threadCounts) {
    return threadCounts.stream()
        .map(
            threads ->
                Outcomes.contention(threads, capacity(), usualClaims().get(0), () -> room(threads)))
        .toList();
  }

  private Script room(int threads) {
    return candidate
        .script(ScopedRoom.class, threads, capacity(), Scenario.roundsFor(threads))
        .first(candidate.create(threads, capacity()))
        .bind(
            "runLocked",
            candidate.call(runLocked, new Code.Parameter(0, Type.getType(Runnable.class))));
  }

  private int capacity() {
    return Math.max(1, candidate.entry.capacity());
  }

  @Override
  public List<Claim> usualClaims() {
    return List.of(capacity() > 1 ? Claim.CAPACITY : Claim.EXCLUSION, Claim.PROGRESS);
  }
}
