package io.lockstress.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.explore.Explorer;
import io.lockstress.explore.Request;
import io.lockstress.results.AtomicFiles;
import io.lockstress.results.Evidence;
import io.lockstress.results.Model;
import io.lockstress.results.Verdict;
import io.lockstress.rewrite.source.SourceVariant;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Subject;
import io.lockstress.targets.Targets;
import io.lockstress.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class RewritingPropertiesTest {
  private static Experiment experiment(String id) {
    return Fixtures.experiment(Fixtures.subject(id), "as-written", 2);
  }

  @Provide
  Arbitrary<String> ids() {
    return Arbitraries.of(
        "peterson",
        "peterson-volatile-array",
        "mcs",
        "clh",
        "counter",
        "two-thread-queue",
        "litmus-message-passing");
  }

  private static Variant variant(Subject subject, Random random) {
    Variant variant = Variant.AS_WRITTEN;
    for (Site site : Sites.of(subject)) {
      if (site.isLoadOrStore() && random.nextInt(3) == 0) {
        variant = variant.with(site, site.strengths().get(random.nextInt(site.strengths().size())));
      }
    }
    return variant;
  }

  private static List<Evidence> verdicts(Experiment experiment, Variant variant, Model model) {
    return Explorer.explore(
            Program.of(experiment, variant, false),
            Request.of(model, 1, Duration.ofMinutes(1), Request.Goal.FIRST_FAULT))
        .verdicts()
        .stream()
        .map(Verdict::evidence)
        .toList();
  }

  @Property(tries = 30, seed = "4")
  void orderingsChangeNothingUnderSc(@ForAll("ids") String id, @ForAll Random random) {
    Experiment experiment = experiment(id);
    assertThat(verdicts(experiment, variant(experiment.subject(), random), Model.SC))
        .isEqualTo(verdicts(experiment, Variant.AS_WRITTEN, Model.SC));
  }

  @Property(tries = 25, seed = "5")
  void aVariantWrittenAsSourceBehavesAsItsBytecode(@ForAll("ids") String id, @ForAll Random random)
      throws IOException {
    Experiment experiment = experiment(id);
    Variant variant = variant(experiment.subject(), random);
    SourceVariant source = SourceVariant.of(experiment.subject(), variant);
    assertThat(source.unwritten()).isEmpty();
    Path folder = Files.createTempDirectory(Path.of("target"), "variant");
    source.files().forEach((path, text) -> AtomicFiles.write(folder.resolve(path), text));
    Subject written = new Targets(List.of(), false).recompile(experiment.subject(), folder);

    assertThat(Sites.of(written))
        .filteredOn(site -> site.written() != Strength.PLAIN)
        .extracting(site -> site.operation() + " " + site.written())
        .containsExactlyElementsOf(
            Sites.of(experiment.subject()).stream()
                .filter(site -> variant.orderOf(site) != Strength.PLAIN)
                .map(site -> site.operation() + " " + variant.orderOf(site))
                .toList());
    assertThat(
            verdicts(Fixtures.experiment(written, "as-written", 2), Variant.AS_WRITTEN, Model.ARM))
        .isEqualTo(verdicts(experiment, variant, Model.ARM));
  }
}
