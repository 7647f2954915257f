package io.lockstress.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.Bound;
import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Evidence;
import io.lockstress.results.Fault;
import io.lockstress.results.Model;
import io.lockstress.results.OutcomeCount;
import io.lockstress.results.Platform;
import io.lockstress.results.Search;
import io.lockstress.results.Severity;
import io.lockstress.results.Verdict;
import io.lockstress.testing.Fixtures;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelOrderTest {
  private static Check check(Model model, boolean fails, boolean cut) {
    OutcomeCount seen =
        new OutcomeCount(fails ? "0, 0" : "1, 1", OutcomeCount.Grade.FORBIDDEN, "", 1);
    Verdict verdict =
        fails
            ? Verdict.possible(
                Claim.OUTCOMES, Severity.CLAIMED, Fault.Outcome.of(seen, null), null, null)
            : Verdict.impossible(Claim.OUTCOMES, Severity.CLAIMED, null);
    Search search = new Search(9, 1, 0, "", null, null, List.of(new Bound.Window(5, cut)));
    return new Check(
        "s",
        "actors",
        2,
        "as-written",
        Platform.of(model),
        List.of(verdict),
        List.of(seen),
        null,
        search,
        "");
  }

  @ParameterizedTest
  @CsvSource({
    "SC, ARM, true, POSSIBLE",
    "SC, TSO, false, POSSIBLE",
    "TSO, JAVA, true, POSSIBLE",
    "ARM, JAVA, true, POSSIBLE",
    "TSO, ARM, true, NOT_CHECKED",
    "TSO, ARM, false, IMPOSSIBLE"
  })
  void aWeakerModelHasTheFaultsOfAStrongerOne(
      Model stronger, Model weaker, boolean cut, Evidence expected) {
    Check corrected =
        ModelOrder.corrected(check(weaker, false, cut), check(stronger, true, false), false);
    assertThat(corrected.verdicts()).extracting(Verdict::evidence).containsExactly(expected);
    assertThat(Fixtures.outcomes(corrected).contains("0, 0"))
        .isEqualTo(expected == Evidence.POSSIBLE);
  }
}
