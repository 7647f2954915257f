package io.lockstress.subject;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.Model;
import io.lockstress.results.OutcomeCount;
import io.lockstress.testing.Fixtures;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GradingTest {
  /** A letter is a rule with that description: a capital one has no id, and a small one matches. */
  private static String rules(String letters) {
    return letters
        .replaceAll("\\w", "<$0>")
        .replaceAll("<([A-Z])>", "@Outcome(expect = Expect.ACCEPTABLE, desc = \"$1\") ")
        .replaceAll(
            "<([a-z])>", "@Outcome(id = \"0\", expect = Expect.ACCEPTABLE, desc = \"$1\") ");
  }

  @ParameterizedTest
  @CsvSource({
    "'', '', AB, B",
    "M, '', A, A",
    "MN, '', '', N",
    "M, S, '', S",
    "'', ST, A, A",
    // A lone inherited rule is read after the test's repeated ones.
    "'', S, AB, S",
    "m, '', aB, m"
  })
  void theLastDefaultCountsAndTheFirstMatch(
      String meta, String inherited, String own, String expected, @TempDir Path folder) {
    Path file =
        Fixtures.source(
            folder,
            "Graded",
            """
            %s class Meta {}
            %s class Base {}
            @JCStressTest @State @JCStressMeta(Meta.class) %s
            public class Graded extends Base { @Actor public void only(I_Result r) {} }
            """
                .formatted(rules(meta), rules(inherited), rules(own)));
    assertThat(Fixtures.explore(Fixtures.subject(file), Model.SC).outcomes())
        .containsExactly(new OutcomeCount("0", OutcomeCount.Grade.ACCEPTABLE, expected, 1));
  }
}
