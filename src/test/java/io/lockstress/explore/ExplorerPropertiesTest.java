package io.lockstress.explore;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Evidence;
import io.lockstress.results.Model;
import io.lockstress.rewrite.Program;
import io.lockstress.subject.Subject;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import net.jqwik.api.Tuple;
import net.jqwik.api.lifecycle.AfterProperty;

@Tag(Tags.SLOW)
class ExplorerPropertiesTest {
  private final Path folder = Files.createTempDirectory("programs");

  ExplorerPropertiesTest() throws IOException {}

  @AfterProperty
  void cleanUp() throws IOException {
    Files.deleteIfExists(folder.resolve("Program.java"));
    Files.delete(folder);
  }

  @Provide
  Arbitrary<RandomProgram> programs() {
    Arbitrary<RandomProgram.Kind> kinds =
        Arbitraries.frequencyOf(
            Tuple.of(1, Arbitraries.of(RandomProgram.Kind.LOAD, RandomProgram.Kind.STORE)),
            Tuple.of(1, Arbitraries.of(RandomProgram.Kind.class)));
    return Combinators.combine(
            kinds,
            Arbitraries.of(0, 1),
            Arbitraries.of(0, 1),
            Arbitraries.of(1, 2),
            Arbitraries.of(0, 1, 2, 3, 4))
        .as(RandomProgram.Step::new)
        .list()
        .ofMinSize(2)
        .ofMaxSize(3)
        .list()
        .ofMinSize(2)
        .ofMaxSize(3)
        .map(RandomProgram::new);
  }

  @Property(tries = 150, seed = "20261221")
  void scIsEveryInterleavingAndWeakerModelsOnlyAdd(@ForAll("programs") RandomProgram program) {
    Program code = compile(program);
    Set<String> stronger = outcomes(code, Model.SC, Behaviours.REDUCED);
    assertThat(stronger).isEqualTo(program.interleavings());
    for (Model model : List.of(Model.TSO, Model.ARM, Model.JAVA)) {
      Set<String> weaker = outcomes(code, model, Behaviours.REDUCED);
      assertThat(weaker.containsAll(stronger))
          .as("%s allows %s, and lacks some of %s", model, weaker, stronger)
          .isTrue();
      stronger = weaker;
    }
  }

  /** Without reductions, a third thread would take too long. */
  @Property(tries = 120, seed = "7")
  void reductionsKeepTheOutcomes(@ForAll("programs") RandomProgram program, @ForAll Model model) {
    Program code = compile(new RandomProgram(program.threads().subList(0, 2)));
    assertThat(outcomes(code, model, Behaviours.REDUCED))
        .isEqualTo(outcomes(code, model, Behaviours.UNREDUCED));
  }

  /** With a third thread, one can be left out of a stubborn set. */
  @Property(tries = 60, seed = "13")
  void partialOrderReductionKeepsTheOutcomes(
      @ForAll("programs") RandomProgram program, @ForAll Model model) {
    Program code = compile(program);
    assertThat(outcomes(code, model, Behaviours.REDUCED))
        .isEqualTo(outcomes(code, model, Behaviours.EVERY_ORDER));
  }

  /** Only a compiler that uses the first read again gives 0 twice, and an acquire ends that. */
  @Example
  void anAcquireThatCommutesStillWaitsForAReadToBeReused() {
    Program code =
        compile(
            """
            int x;
            final AtomicInteger flag = new AtomicInteger(), filler = new AtomicInteger();
            @Actor public void reader(II_Result r) {
              r.r1 = x;
              while (flag.getOpaque() == 0) {}
              for (int i = 1; i < 8; i++) filler.setOpaque(i);
              r.r2 = x;
              filler.getAcquire();
            }
            @Actor public void writer() { filler.setOpaque(9); x = 1; flag.setRelease(1); }
            """);
    assertThat(outcomes(code, Model.JAVA, Behaviours.REDUCED))
        .contains("0, 0")
        .isEqualTo(outcomes(code, Model.JAVA, Behaviours.EVERY_ORDER));
  }

  private Program compile(RandomProgram program) {
    return compile(program.members());
  }

  private Program compile(String members) {
    Subject subject = Fixtures.subject(Fixtures.test(folder, "Program", "-", members));
    return Program.of(Fixtures.experiment(subject, "as-written", 2), false);
  }

  private static Set<String> outcomes(
      Program program, Model model, UnaryOperator<Request> reductions) {
    Check check =
        Explorer.explore(
            program,
            reductions.apply(
                Request.of(model, 0, Duration.ofMinutes(1), Request.Goal.EVERY_CLAIM)));
    Assume.that(check.verdict(Claim.OUTCOMES).orElseThrow().evidence() != Evidence.NOT_CHECKED);
    assertThat(check.isUndecided()).as("%s", check.verdicts()).isFalse();
    return Fixtures.outcomes(check);
  }
}
