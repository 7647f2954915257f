package io.lockstress.advise;

import static java.util.Objects.requireNonNull;

import io.lockstress.jobs.Budget;
import io.lockstress.jobs.Progress;
import io.lockstress.results.Cause;
import io.lockstress.results.Finding;
import io.lockstress.results.Model;
import io.lockstress.rewrite.Site;
import io.lockstress.rewrite.Sites;
import io.lockstress.rewrite.Strength;
import io.lockstress.rewrite.Variant;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Subject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Searches the orderings of a subject's accesses, and the places for fences. */
public final class Adviser {
  /** The most combinations of fewer changes that are tried once a repair is known. */
  static final int MAX_COMBINATIONS = 2000;

  private final Subject subject;
  private final VariantChecker judge;
  private final Map<Site, Map<Strength, Finding>> necessities = new LinkedHashMap<>();
  private List<Site> sites = List.of();
  private List<Site> unrun = List.of();
  private @Nullable Variant best;
  private @Nullable Finding fault;
  private int untriedSize;

  private Adviser(Subject subject, VariantChecker judge) {
    this.subject = subject;
    this.judge = judge;
  }

  public static Advice advise(
      Subject subject,
      List<Experiment> experiments,
      List<Model> models,
      Budget budget,
      Progress progress) {
    Adviser adviser =
        new Adviser(
            subject,
            new VariantChecker(
                experiments.stream()
                    .filter(experiment -> !experiment.scenario().isSolitary())
                    .toList(),
                models,
                budget,
                progress));
    Advice.Kind kind;
    Cause stop = null;
    try {
      kind = adviser.search();
    } catch (VariantChecker.Undecided undecided) {
      kind = Advice.Kind.UNFINISHED;
      stop = undecided.why;
    }
    Variant best = adviser.best;
    return new Advice(
        kind,
        best,
        adviser.sites,
        adviser.unrun,
        adviser.fault,
        adviser.necessities,
        best == null ? List.of() : adviser.judge.evidenceFor(best),
        stop,
        adviser.untriedSize);
  }

  private Advice.Kind search() {
    fault = judge.faultOfTheAlgorithm().orElse(null);
    if (fault != null) {
      return Advice.Kind.WRONG_ALGORITHM;
    }
    // Code that no scenario runs could be weakened without a fault ever showing, so it is left
    // alone.
    List<Site> all = Sites.of(subject);
    sites = all.stream().filter(judge::hasRun).toList();
    unrun = all.stream().filter(site -> !judge.hasRun(site)).toList();
    fault = judge.fault(Variant.AS_WRITTEN).orElse(null);
    if (fault == null) {
      weaken(Variant.AS_WRITTEN, site -> Strength.PLAIN);
      sites.forEach(this::explainNecessity);
      return Advice.Kind.WEAKEST;
    }
    return repair();
  }

  /** Lowers each site as far as it goes, those that cost most first, until nothing gives. */
  private void weaken(Variant verified, Function<Site, Strength> floor) {
    best = verified;
    List<Site> costliestFirst =
        sites.stream().sorted(Comparator.comparing(Site::operation)).toList();
    for (Variant before = null; !requireNonNull(best).equals(before); ) {
      before = best;
      costliestFirst.forEach(site -> lower(site, floor.apply(site)));
    }
  }

  private void lower(Site site, Strength floor) {
    Variant current = requireNonNull(best);
    for (Strength weaker : site.nextBelow(current.orderOf(site))) {
      if (weaker.isAtLeast(floor) && judge.accepts(current.with(site, weaker))) {
        best = current.with(site, weaker);
        lower(site, floor);
        return;
      }
    }
  }

  private void explainNecessity(Site site) {
    Variant variant = requireNonNull(best);
    for (Strength weaker : site.nextBelow(variant.orderOf(site))) {
      judge
          .fault(variant.with(site, weaker))
          .ifPresent(
              broken ->
                  necessities
                      .computeIfAbsent(site, key -> new LinkedHashMap<>())
                      .put(weaker, broken));
    }
  }

  /** Finds some repair from above, and then looks for one with fewer changes from below. */
  private Advice.Kind repair() {
    List<UnaryOperator<Variant>> changes = new ArrayList<>();
    sites.stream()
        .filter(site -> site.written() != Strength.VOLATILE)
        .forEach(site -> changes.add(variant -> variant.with(site, Strength.VOLATILE)));
    Variant strongest = Variant.AS_WRITTEN;
    for (UnaryOperator<Variant> change : changes) {
      strongest = change.apply(strongest);
    }
    if (!judge.accepts(strongest)) {
      fault = judge.fault(strongest).orElseThrow();
      return Advice.Kind.OUT_OF_REACH;
    }
    weaken(strongest, Site::written);
    sites.stream()
        .filter(site -> site.operation() == Site.Operation.STORE)
        .forEach(site -> changes.add(variant -> variant.withFenceAfter(site)));
    long combinations = 1;
    for (int size = 1; size < requireNonNull(best).changedSites().size(); size++) {
      combinations = combinations * (changes.size() - size + 1) / size;
      if (combinations > MAX_COMBINATIONS) {
        untriedSize = size;
        break;
      }
      firstAccepted(Variant.AS_WRITTEN, changes, size)
          .ifPresent(smaller -> weaken(smaller, Site::written));
    }
    return Advice.Kind.REPAIRED;
  }

  private Optional<Variant> firstAccepted(
      Variant base, List<UnaryOperator<Variant>> changes, int count) {
    if (count == 0) {
      return Optional.of(base).filter(judge::accepts);
    }
    for (int index = 0; index + count <= changes.size(); index++) {
      Optional<Variant> found =
          firstAccepted(
              changes.get(index).apply(base),
              changes.subList(index + 1, changes.size()),
              count - 1);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }
}
