package io.lockstress.advise;

import static java.util.Objects.requireNonNull;

import io.lockstress.jobs.Budget;
import io.lockstress.jobs.Progress;
import io.lockstress.results.Finding;
import io.lockstress.results.Model;
import io.lockstress.rewrite.Site;
import io.lockstress.rewrite.Sites;
import io.lockstress.rewrite.Variant;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Order;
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
  private final Judge judge;
  private final Map<Site, Finding> necessities = new LinkedHashMap<>();
  private List<Site> sites = List.of();
  private @Nullable Variant best;
  private @Nullable Finding fault;
  private String remark = "";

  private Adviser(Subject subject, Judge judge) {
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
            new Judge(
                experiments.stream()
                    .filter(experiment -> !experiment.scenario().isSolitary())
                    .toList(),
                models,
                budget,
                progress));
    Advice.Kind kind;
    try {
      kind = adviser.search();
    } catch (Judge.Undecided undecided) {
      kind = Advice.Kind.UNFINISHED;
      adviser.remark = String.valueOf(undecided.getMessage());
    }
    Variant best = adviser.best;
    return new Advice(
        kind,
        best,
        adviser.sites,
        adviser.fault,
        adviser.necessities,
        best == null ? List.of() : adviser.judge.evidenceFor(best),
        adviser.remark);
  }

  private Advice.Kind search() {
    fault = judge.faultOfTheAlgorithm().orElse(null);
    if (fault != null) {
      return Advice.Kind.NO_ORDERING_HELPS;
    }
    // Code that no scenario runs could be weakened without a fault ever showing, so it is left
    // alone.
    sites = Sites.of(subject).stream().filter(judge::hasRun).toList();
    fault = judge.fault(Variant.AS_WRITTEN).orElse(null);
    if (fault == null) {
      weaken(Variant.AS_WRITTEN, site -> Order.PLAIN);
      sites.stream()
          .filter(site -> site.operation() != Site.Operation.UPDATE)
          .forEach(this::explainNecessity);
      return Advice.Kind.WEAKEST;
    }
    return repair();
  }

  /** Lowers each access as far as it goes, stores first as they cost most, until nothing gives. */
  private void weaken(Variant verified, Function<Site, Order> floor) {
    Variant current = verified;
    best = current;
    List<Site> storesFirst =
        sites.stream()
            .sorted(Comparator.comparing(site -> site.operation() == Site.Operation.LOAD))
            .toList();
    for (Variant before = null; !current.equals(before); ) {
      before = current;
      for (Site site : storesFirst) {
        for (Order order : weakerChoices(site, current.orderOf(site))) {
          if (order.isAtLeast(floor.apply(site))) {
            if (!judge.accepts(current.with(site, order))) {
              break;
            }
            current = current.with(site, order);
            best = current;
          }
        }
      }
    }
  }

  /** The next weaker first. An update can only go back to how it was written. */
  private static List<Order> weakerChoices(Site site, Order current) {
    return Order.WEAKER.stream()
        .filter(
            order ->
                !order.isAtLeast(current)
                    && (site.operation() != Site.Operation.UPDATE || order == site.written()))
        .toList();
  }

  private void explainNecessity(Site site) {
    Variant variant = requireNonNull(best);
    weakerChoices(site, variant.orderOf(site)).stream()
        .findFirst()
        .flatMap(order -> judge.fault(variant.with(site, order)))
        .ifPresent(broken -> necessities.put(site, broken));
  }

  /** Finds some repair from above, and then looks for one with fewer changes from below. */
  private Advice.Kind repair() {
    List<UnaryOperator<Variant>> changes = new ArrayList<>();
    sites.stream()
        .filter(site -> site.written() != Order.VOLATILE)
        .forEach(site -> changes.add(variant -> variant.with(site, Order.VOLATILE)));
    Variant strongest = Variant.AS_WRITTEN;
    for (UnaryOperator<Variant> change : changes) {
      strongest = change.apply(strongest);
    }
    if (!judge.accepts(strongest)) {
      fault = judge.fault(strongest).orElseThrow();
      remark =
          "It fails with every access volatile, so the cause is in a constructor or in the JDK.";
      return Advice.Kind.NO_ORDERING_HELPS;
    }
    weaken(strongest, Site::written);
    sites.stream()
        .filter(site -> site.operation() == Site.Operation.STORE)
        .forEach(site -> changes.add(variant -> variant.withFenceAfter(site)));
    long combinations = 1;
    for (int size = 1; size < requireNonNull(best).changedSites().size(); size++) {
      combinations = combinations * (changes.size() - size + 1) / size;
      if (combinations > MAX_COMBINATIONS) {
        remark =
            "Each change is needed, and no repair has fewer than "
                + size
                + "; the combinations in between were too many to try.";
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
