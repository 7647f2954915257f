package io.lockstress.kinds;

import io.lockstress.results.Claim;
import io.lockstress.scenarios.Seen;
import io.lockstress.scenarios.Tally;
import io.lockstress.subject.Kind;
import io.lockstress.subject.Scenario;
import io.lockstress.subject.Script;
import java.util.List;
import java.util.Optional;
import org.objectweb.asm.tree.MethodNode;

/** A counter that hands out the next number. */
record Counter(Candidate candidate, List<List<MethodNode>> spellings) implements Kind {
  static Optional<Kind> of(Candidate candidate) {
    return candidate
        .sizedConstructor()
        .map(
            any -> candidate.spellings(List.of("\\(\\)[IJ]"), "getAndIncrement", "incrementAndGet"))
        .filter(spellings -> !spellings.isEmpty())
        .map(spellings -> new Counter(candidate, spellings));
  }

  @Override
  public List<Scenario> scenarios(List<Integer> threadCounts) {
    return threadCounts.stream()
        .map(
            threads ->
                Scenario.of("count", threads, Claim.COUNTS, () -> counting(threads))
                    .withRounds(Scenario.roundsFor(threads)))
        .toList();
  }

  private Script counting(int threads) {
    Script script = candidate.script(Tally.class, threads, Scenario.roundsFor(threads));
    script
        .first(candidate.create(0, threads))
        .first(script.call("begin"))
        .bind("next", candidate.call(spellings.get(0).get(0)))
        .threads("thread", threads, "count");
    return Outcomes.inspected(script, Seen.LOST_UPDATE, Seen.DUPLICATE_VALUE);
  }

  @Override
  public List<Claim> usualClaims() {
    return List.of(Claim.COUNTS, Claim.PROGRESS);
  }

  @Override
  public List<String> remarks() {
    return candidate.remarksOn(spellings);
  }
}
