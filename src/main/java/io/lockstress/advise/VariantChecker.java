package io.lockstress.advise;

import io.lockstress.explore.Explorer;
import io.lockstress.explore.Request;
import io.lockstress.jobs.Budget;
import io.lockstress.jobs.Progress;
import io.lockstress.results.Cause;
import io.lockstress.results.Check;
import io.lockstress.results.Finding;
import io.lockstress.results.Model;
import io.lockstress.results.Severity;
import io.lockstress.results.Verdict;
import io.lockstress.rewrite.Program;
import io.lockstress.rewrite.Site;
import io.lockstress.rewrite.Variant;
import io.lockstress.subject.Experiment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Decides by exploring whether a variant keeps a subject's safety and progress claims. */
final class VariantChecker {
  /** A variant could be neither passed nor failed. */
  static final class Undecided extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient Cause why;

    Undecided(Cause why) {
      super(null, null, false, false);
      this.why = why;
    }
  }

  private record Exploration(Experiment experiment, Model model) {}

  private final List<Experiment> experiments;
  private final Budget budget;
  private final Progress progress;

  /** The one that last found a fault comes first, as it is the likeliest to find the next. */
  private final List<Exploration> explorations = new ArrayList<>();

  private final Map<Variant, Optional<Finding>> verdicts = new HashMap<>();
  private final Map<Variant, List<Check>> passes = new HashMap<>();
  private final Set<String> instructionsRun = new HashSet<>();

  VariantChecker(
      List<Experiment> experiments, List<Model> models, Budget budget, Progress progress) {
    this.experiments = experiments;
    this.budget = budget;
    this.progress = progress;
    experiments.forEach(
        experiment ->
            models.forEach(model -> explorations.add(new Exploration(experiment, model))));
  }

  /** A fault that needs no reordering. This also learns which instructions run. */
  Optional<Finding> faultOfTheAlgorithm() {
    return Finding.in(
            experiments.stream()
                .map(
                    experiment ->
                        check(
                            new Exploration(experiment, Model.SC),
                            Variant.AS_WRITTEN,
                            instructionsRun::add))
                .toList())
        .filter(VariantChecker::counts)
        .findFirst();
  }

  boolean hasRun(Site site) {
    return instructionsRun.contains(site.owner() + "." + site.method() + "@" + site.index());
  }

  boolean accepts(Variant variant) {
    return fault(variant).isEmpty();
  }

  Optional<Finding> fault(Variant variant) {
    return verdicts.computeIfAbsent(variant, this::search);
  }

  /** The explorations that an accepted variant passed. */
  List<Check> evidenceFor(Variant variant) {
    return passes.getOrDefault(variant, List.of());
  }

  private Optional<Finding> search(Variant variant) {
    progress.working("variant " + (verdicts.size() + 1), budget.left());
    List<Check> passed = new ArrayList<>();
    for (int index = 0; index < explorations.size(); index++) {
      Check check = check(explorations.get(index), variant, null);
      Optional<Finding> fault =
          Finding.in(List.of(check)).filter(VariantChecker::counts).findFirst();
      if (fault.isPresent()) {
        explorations.add(0, explorations.remove(index));
        return fault;
      }
      passed.add(check);
    }
    passes.put(variant, passed);
    return Optional.empty();
  }

  private Check check(
      Exploration exploration, Variant variant, @Nullable Consumer<String> coverage) {
    Check check =
        Explorer.explore(
            Program.of(exploration.experiment, variant, false),
            Request.of(exploration.model, 0, budget.left(), Request.Goal.FIRST_FAULT)
                .withCoverage(coverage));
    if (Finding.in(List.of(check)).noneMatch(VariantChecker::counts)) {
      check.verdicts().stream()
          .map(Verdict::cause)
          .filter(Objects::nonNull)
          .findFirst()
          .ifPresent(
              cause -> {
                throw new Undecided(cause);
              });
    }
    return check;
  }

  private static boolean counts(Finding finding) {
    return finding.verdict().severity() != Severity.UNCLAIMED;
  }
}
