package io.lockstress.kinds;

import io.lockstress.results.Claim;
import io.lockstress.scenarios.LabelOrder;
import io.lockstress.scenarios.Seen;
import io.lockstress.subject.Entry;
import io.lockstress.subject.Kind;
import io.lockstress.subject.Scenario;
import io.lockstress.subject.Script;
import java.util.List;
import java.util.Optional;
import org.objectweb.asm.tree.MethodNode;

/** A timestamp system, in which each thread takes labels that can be compared. */
record Timestamps(Candidate candidate, List<MethodNode> methods) implements Kind {
  static Optional<Kind> of(Candidate candidate) {
    return candidate.spellings(List.of("\\(I\\)V", "\\(II\\)Z"), "label precedes").stream()
        .filter(any -> candidate.sizedConstructor().isPresent())
        .findFirst()
        .map(methods -> new Timestamps(candidate, methods));
  }

  @Override
  public List<Scenario> scenarios(List<Integer> threadCounts) {
    return threadCounts.stream()
        .map(
            threads ->
                Scenario.of("label", threads, Claim.TOTAL_ORDER, () -> labelling(threads))
                    .withRounds(roundsFor(threads)))
        .toList();
  }

  private static int roundsFor(int threads) {
    return threads == Entry.MAX_THREADS ? 1 : 2;
  }

  private Script labelling(int threads) {
    Script script =
        candidate
            .script(LabelOrder.class, threads, roundsFor(threads))
            .first(candidate.create(threads, 0))
            .bind("label", candidate.call(methods.get(0), Script.FIRST))
            .bind("precedes", candidate.call(methods.get(1), Script.FIRST, Script.SECOND))
            .threads("thread", threads, "relabel");
    return Outcomes.inspected(script, Seen.CYCLE, Seen.NOT_LATEST);
  }

  @Override
  public List<Claim> usualClaims() {
    return List.of(Claim.TOTAL_ORDER, Claim.PROGRESS);
  }
}
